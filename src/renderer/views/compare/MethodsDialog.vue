<script setup lang="ts">
import type { Draft, RunDetail } from '@shared/api/contract'
import { LIMITS } from '@shared/base/limits'
import { countOf } from '@shared/base/text'
import { usesOracle } from '@shared/experiment/oracle'
import { DEFAULT_ITERATIONS, METHOD_KINDS, type MethodKind } from '@shared/experiment/schema'
import { METHODS } from '@shared/methods/table'
import { SOLVER_LABELS } from '@shared/report/figures/field-labels'
import { ref, watch } from 'vue'
import { useRouter } from 'vue-router'
import { call } from '../../api/client'
import { start } from '../../api/start'
import NumberField from '../../components/form/NumberField.vue'
import LoadState from '../../components/LoadState.vue'
import ModalDialog from '../../components/ModalDialog.vue'
import { useAction } from '../../composables/use-action'
import { useLoad } from '../../composables/use-load'
import { draftToChange } from '../history/run-actions'

const { detail } = defineProps<{ detail: RunDetail }>()
const emit = defineEmits<{ close: [] }>()
const router = useRouter()

const base = draftToChange(detail)
const { method: own = {} } = base.experiment
const iterations = ref(own.iterations ?? DEFAULT_ITERATIONS)
const chosen = ref<MethodKind[]>([])

/** One method's step, restarts and retraction do not suit another, so each gets its defaults. */
const withDefaults = (sweep?: Record<string, unknown[]>): Draft => ({
  ...base,
  experiment: { ...base.experiment, method: { iterations: iterations.value, accuracy: own.accuracy }, sweep },
})

/** The page cannot have an oracle's problem checked. These methods need nothing but subgradients. */
const FOR_AN_ORACLE: MethodKind[] = METHOD_KINDS.filter((kind) => !METHODS[kind].usesSmoothness)

const { data, error, reload } = useLoad(async () =>
  usesOracle(base.experiment.problem) ? FOR_AN_ORACLE : (await call('check', { draft: withDefaults() })).method.fitting,
)
watch(data, (fitting = []) => (chosen.value = [...fitting]))

const begin = useAction(async () => {
  const kinds = data.value!.filter((kind) => chosen.value.includes(kind))
  const id = await start('sweep', withDefaults({ 'method.kind': kinds }))
  if (id) await router.push(`/compare?sweep=${id}`)
  else emit('close')
})
</script>

<template>
  <ModalDialog
    title="Compare methods"
    :confirm="chosen.length > 1 ? `Start ${countOf(chosen.length, 'run')}` : 'Start'"
    :disabled="chosen.length < 2"
    :busy="begin.busy"
    :width="460"
    @confirm="begin.run"
    @close="$emit('close')"
  >
    <LoadState v-slot="{ data: fitting }" :data :error loading-text="Finding the methods that fit…" @retry="reload">
      <p v-if="fitting.length < 2">No method but the subgradient method fits this problem.</p>
      <template v-else>
        <p>These fit the problem. Each runs with the same errors, at its own automatic step and without restarts.</p>
        <div class="stack tight" role="group" aria-label="Methods">
          <label v-for="kind in fitting" :key="kind" class="check">
            <input v-model="chosen" type="checkbox" :value="kind" />{{ SOLVER_LABELS[kind] }}
          </label>
        </div>
        <NumberField
          v-model="iterations"
          label="Iterations of each"
          :max="LIMITS.iterations"
          positive
          integer
          required
        />
      </template>
    </LoadState>
  </ModalDialog>
</template>
