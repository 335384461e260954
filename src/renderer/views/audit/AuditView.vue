<script setup lang="ts">
import type { Draft } from '@shared/api/contract'
import { METHOD_NAMES, type MethodKind } from '@shared/experiment/schema'
import { METHODS } from '@shared/methods/table'
import { computed, shallowRef, useTemplateRef, watch } from 'vue'
import { useRouter } from 'vue-router'
import { asError, call, upload } from '../../api/client'
import DropZone from '../../components/DropZone.vue'
import NumberField from '../../components/form/NumberField.vue'
import SelectField from '../../components/form/SelectField.vue'
import NoticeBox from '../../components/NoticeBox.vue'
import PageFrame from '../../components/PageFrame.vue'
import PanelCard from '../../components/PanelCard.vue'
import ProblemPicker from '../../components/ProblemPicker.vue'
import ProblemPreview from '../../components/ProblemPreview.vue'
import SymbolText from '../../components/SymbolText.vue'
import { useAction } from '../../composables/use-action'
import { useQueryValue } from '../../composables/use-query'

const AUDITABLE = Object.values(METHODS).flatMap(({ kind, loggedSteps }) =>
  loggedSteps ? [{ value: kind, label: METHOD_NAMES[kind] }] : [],
)

const router = useRouter()
const problem = useQueryValue('problem')
const draft = shallowRef<Draft>()
const refusal = shallowRef<Error>()
const [chosenKind, wanted] = [useQueryValue('method'), useQueryValue('accuracy')]

/** The user's choice, or else the problem's own method. */
const kind = computed((): MethodKind => {
  const named = [chosenKind.value, draft.value?.experiment.method?.kind]
  return named.flatMap((name) => AUDITABLE.filter(({ value }) => value === name))[0]?.value ?? 'subgradient'
})
const accuracy = computed(() => (Number(wanted.value) > 0 ? Number(wanted.value) : undefined))
const choices = useTemplateRef('choices')
watch([draft, kind], () => (refusal.value = undefined))

const slopeMeaning = computed(() => {
  const { loggedSteps, extrapolation } = METHODS[kind.value]
  if (loggedSteps === 'projected')
    return 'The subgradient ξ_t that the solver used; for a maximiser, its supergradient.'
  const where = extrapolation ? 'the extrapolated point y_t' : 'x_t'
  return `The gradient ξ_t of the smooth part at ${where}, without the slope of an ℓ1 penalty or the like.`
})

function withChoices({ experiment, ...rest }: Draft): Draft {
  const goal = accuracy.value ? { ...experiment.goal, accuracy: accuracy.value } : experiment.goal
  return { ...rest, experiment: { ...experiment, method: { ...experiment.method, kind: kind.value }, goal } }
}

const columns = computed(() => {
  const variables = Object.entries(draft.value?.experiment.problem.variables ?? {})
  const entries = (prefix: string): string =>
    variables
      .map(([name, length]) => `${prefix}${name}[1]${length > 1 ? ` … ${prefix}${name}[${length}]` : ''}`)
      .join(', ')
  return [
    { names: 't', meaning: 'The step, from 0. This column may be left out.' },
    { names: 'alpha', meaning: 'The step size α_t. Empty in the last row.' },
    { names: entries(''), meaning: 'The point x_t.' },
    {
      names: entries('g_'),
      meaning: `${slopeMeaning.value} Empty in the last row.`,
    },
  ]
})

const audit = useAction(async ([file]: File[]) => {
  if (!choices.value!.reportValidity()) return
  try {
    const { id } = await call('startAudit', { draft: withChoices(draft.value!), log: await upload(file) })
    await router.push(`/runs/${id}`)
  } catch (thrown) {
    refusal.value = asError(thrown)
  }
})
</script>

<template>
  <PageFrame title="Audit" subtitle="Measure the errors of your own solver, and see what its result is guaranteed">
    <PanelCard title="1. The problem that it solved">
      <div class="stack tight">
        <ProblemPicker v-model="draft" v-model:chosen="problem" />
        <ProblemPreview v-if="draft" :problem="draft.experiment.problem" />
      </div>
    </PanelCard>
    <PanelCard
      v-if="draft"
      title="2. Its log"
      subtitle="A CSV file with a heading, one row for each step, and a last row for the final point."
    >
      <div class="stack tight">
        <form ref="choices" class="halves" @submit.prevent>
          <SelectField
            :model-value="kind"
            label="The solver’s method"
            :options="AUDITABLE"
            @update:model-value="chosenKind = $event"
          />
          <NumberField
            :model-value="accuracy"
            label="Accuracy"
            symbol="\varepsilon"
            placeholder="optional"
            hint="The audit says whether the last point met it."
            positive
            @update:model-value="wanted = $event?.toString()"
          />
        </form>
        <DropZone
          label="Drop the log here"
          hint="The audit starts at once, and is kept in the History like a run."
          claims-window
          :busy="audit.busy"
          @files="audit.run"
        />
        <NoticeBox v-if="refusal" tone="danger">{{ refusal.message }}</NoticeBox>
        <table class="table bare" aria-label="Columns of the log">
          <thead>
            <tr>
              <th>Columns</th>
              <th>Meaning</th>
            </tr>
          </thead>
          <tbody>
            <tr v-for="{ names, meaning } in columns" :key="meaning">
              <th scope="row">
                <code>{{ names }}</code>
              </th>
              <td><SymbolText :text="meaning" /></td>
            </tr>
          </tbody>
        </table>
      </div>
    </PanelCard>
  </PageFrame>
</template>
