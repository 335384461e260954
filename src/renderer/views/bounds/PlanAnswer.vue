<script setup lang="ts">
import { formatBound } from '@shared/base/text'
import type { Changes, PlanReport } from '@shared/experiment/reports'
import { METHODS } from '@shared/methods/table'
import { describeTime, describeWorth, ownRuns } from '@shared/report/advice'
import { BOUNDS, ERROR_LABELS, ERROR_NAMES } from '@shared/report/figures/labels'
import { computed } from 'vue'
import PanelCard from '../../components/PanelCard.vue'
import SymbolText from '../../components/SymbolText.vue'
import AdviceLine from './AdviceLine.vue'

const { report } = defineProps<{ report: PlanReport; disabled: boolean }>()
defineEmits<{ run: [changes: Changes] }>()

const runs = computed(() => ownRuns(report))

/** The bound behind the proved run, its time, and the errors that it can bear. */
const details = computed(() => {
  const { bound, risk } = runs.value.proved!
  const { seconds, tolerances } = report.plans[bound!]!
  const limits = ERROR_NAMES.flatMap((name) => {
    const label = ERROR_LABELS[name].replace(/^./, (letter) => letter.toLowerCase())
    // Errors that cancel may be of almost any size, if the run is absurdly long.
    return risk === undefined && tolerances?.[name] ? `${label} below ${formatBound(tolerances[name], 'down', 3)}` : []
  })
  return [
    `${BOUNDS[bound!].label}${seconds === undefined ? '' : `; ${describeTime(seconds)}`}.`,
    limits.length > 0 ? `With the others as they are, this accuracy stays in reach for ${limits.join(', or ')}.` : '',
  ].join(' ')
})
</script>

<template>
  <PanelCard
    title="The plan"
    :subtitle="`${METHODS[report.method].title}, with the experiment's own errors. ${describeWorth(report)}`"
  >
    <div class="stack">
      <AdviceLine
        v-if="runs.proved"
        :advice="runs.proved"
        :report
        :disabled
        leads
        action="Run this plan"
        data-testid="plan"
        @run="$emit('run', $event)"
        ><SymbolText :text="details"
      /></AdviceLine>
      <SymbolText v-if="runs.obstacle" :text="runs.obstacle" class="caution" />
      <AdviceLine v-if="runs.tried" :advice="runs.tried" :report :disabled leads @run="$emit('run', $event)" />
      <p v-else-if="report.note" class="muted">{{ report.note }}</p>
    </div>
  </PanelCard>
</template>
