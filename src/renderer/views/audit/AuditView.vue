<script setup lang="ts">
import type { Draft } from '@shared/api/contract'
import { computed, shallowRef, watch } from 'vue'
import { useRouter } from 'vue-router'
import { asError, call, upload } from '../../api/client'
import DropZone from '../../components/DropZone.vue'
import NoticeBox from '../../components/NoticeBox.vue'
import PageFrame from '../../components/PageFrame.vue'
import PanelCard from '../../components/PanelCard.vue'
import ProblemPicker from '../../components/ProblemPicker.vue'
import ProblemPreview from '../../components/ProblemPreview.vue'
import SymbolText from '../../components/SymbolText.vue'
import { useAction } from '../../composables/use-action'
import { useQueryValue } from '../../composables/use-query'

const router = useRouter()
const problem = useQueryValue('problem')
const draft = shallowRef<Draft>()
const refusal = shallowRef<Error>()
watch(draft, () => (refusal.value = undefined))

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
      meaning: 'The subgradient ξ_t that the solver used; for a maximiser, its supergradient. Empty in the last row.',
    },
  ]
})

const audit = useAction(async ([file]: File[]) => {
  try {
    const { id } = await call('startAudit', { draft: draft.value!, log: await upload(file) })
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
