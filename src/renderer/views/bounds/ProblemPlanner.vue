<script setup lang="ts">
import type { Draft } from '@shared/api/contract'
import { capitalise } from '@shared/base/text'
import type { Changes } from '@shared/experiment/reports'
import { NButton } from 'naive-ui'
import { computed, ref, shallowRef, useTemplateRef, watch } from 'vue'
import FoldingCard from '../../components/FoldingCard.vue'
import NumberField from '../../components/form/NumberField.vue'
import LoadState from '../../components/LoadState.vue'
import PanelCard from '../../components/PanelCard.vue'
import ProblemPicker from '../../components/ProblemPicker.vue'
import ProgressBar from '../../components/ProgressBar.vue'
import SymbolText from '../../components/SymbolText.vue'
import WarningList from '../../components/WarningList.vue'
import { useAction } from '../../composables/use-action'
import { useBadField } from '../../composables/use-bad-field'
import { useQueryValue } from '../../composables/use-query'
import { useDraftStore } from '../../stores/draft'
import AdviceLine from './AdviceLine.vue'
import BitsCard from './BitsCard.vue'
import PlanAnswer from './PlanAnswer.vue'
import PlanComparison from './PlanComparison.vue'
import { withChanges } from './plans'
import PlanTable from './PlanTable.vue'
import { usePlan } from './use-plan'

const DEFAULT_ACCURACY = 0.05

const drafts = useDraftStore()
const draft = shallowRef<Draft>()

// The question lies in the page's address, where Back and a reload find it.
const [problem, needed] = [useQueryValue('problem'), useQueryValue('need')]
const addressed = computed(() => Number(needed.value))
const accuracy = ref(DEFAULT_ACCURACY)
watch(addressed, (value) => value > 0 && value < Infinity && (accuracy.value = value), { immediate: true })
watch(accuracy, (value) => (needed.value = String(value)))

const hasBadField = useBadField(useTemplateRef('form'), accuracy)

const { report: latest, progress, error, loading, reload, stop } = usePlan(draft, accuracy)
const isStale = computed(() => hasBadField.value || (loading.value && !progress.value))
const run = useAction((changes: Changes) => drafts.run(withChanges(draft.value!, changes)))
const disabled = computed(() => isStale.value || run.busy)
const sweeps = computed(() => {
  const { proved, tolerance, estimated } = latest.value?.sweeps ?? {}
  return [proved, tolerance, estimated].flatMap((advice) => advice ?? [])
})
</script>

<template>
  <PanelCard>
    <form ref="form" class="question" @submit.prevent>
      <ProblemPicker v-model="draft" v-model:chosen="problem" />
      <NumberField v-model="accuracy" label="I need accuracy" symbol="\varepsilon" positive required />
      <div class="search small muted">
        <span v-if="hasBadField" role="status">Correct the accuracy to see its plan.</span>
        <template v-else-if="progress">
          <span class="truncate">{{ capitalise(progress.text) }}…</span>
          <ProgressBar label="The search" :done="Math.round(100 * progress.fraction)" :total="100" />
          <NButton size="tiny" @click="stop">Stop</NButton>
        </template>
        <span v-else-if="!error" role="status">{{
          loading || !latest ? 'Planning…' : latest.stopped ? 'The search was stopped.' : 'The search is complete.'
        }}</span>
      </div>
    </form>
  </PanelCard>
  <LoadState
    v-slot="{ data: report }"
    :data="latest"
    :error="progress ? undefined : error"
    loading-text="Finding the optimum…"
    @retry="reload"
  >
    <div class="stack" :class="{ stale: isStale }" :aria-busy="loading">
      <PlanAnswer :report :disabled @run="run.run" />
      <WarningList :warnings="report.warnings" symbols />
      <BitsCard :report :disabled @run="run.run" />
      <PanelCard
        title="On to a device"
        subtitle="For a strongly convex quadratic, Subgrad also writes the solver: integer C that is proved for a range of data."
      >
        <RouterLink :to="{ path: '/device', query: { problem: problem ?? 'editor', need: accuracy } }">
          Generate code for this problem and accuracy
        </RouterLink>
      </PanelCard>
      <PanelCard v-if="report.sweeps" title="How many passes do I need?">
        <div class="stack">
          <AdviceLine v-for="advice in sweeps" :key="advice.text" :advice :report :disabled @run="run.run" />
          <SymbolText :text="report.sweeps.note" class="muted small" />
        </div>
      </PanelCard>
      <PlanComparison :report :disabled @run="run.run" />
      <FoldingCard
        v-if="Object.keys(report.plans).length > 0"
        title="Bound by bound"
        subtitle="The floor is the accuracy that no run length beats, with these errors."
      >
        <PlanTable :report :disabled @run="run.run" />
      </FoldingCard>
    </div>
  </LoadState>
</template>

<style scoped>
.question {
  display: grid;
  grid-template-columns: minmax(0, 1fr) 220px;
  gap: 10px 12px;
}
.search {
  display: grid;
  grid-column: 1 / -1;
  grid-template-columns: minmax(0, 1fr) minmax(0, 1fr) auto;
  align-items: center;
  gap: 12px;
  height: 22px;
  margin-bottom: -6px;
}
</style>
