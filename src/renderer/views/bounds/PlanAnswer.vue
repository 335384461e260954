<script setup lang="ts">
import { Play } from '@lucide/vue'
import type { Plan, PlanReport } from '@shared/experiment/reports'
import { formatDuration } from '@shared/report/figures/duration'
import { BOUNDS, ERROR_LABELS, ERROR_NAMES } from '@shared/report/figures/labels'
import { conditionOn, quantityOf } from '@shared/evidence/standing'
import { countOf, formatBound, formatNumber } from '@shared/base/text'
import { least } from 'd3-array'
import { NButton } from 'naive-ui'
import { computed } from 'vue'
import StandingTag from '../../components/StandingTag.vue'
import SymbolText from '../../components/SymbolText.vue'
import { isRunnable, planStanding } from './plans'

const { report } = defineProps<{ report: PlanReport; disabled: boolean }>()
defineEmits<{ run: [plan: Plan] }>()

/** With none to recommend, the plan that comes closest says what is in the way. */
const plan = computed(() =>
  report.recommended
    ? report.plans[report.recommended]!
    : least(Object.values(report.plans), ({ floor }) => floor ?? Infinity),
)
const tolerances = computed(() =>
  ERROR_NAMES.flatMap((name) => {
    const limit = plan.value?.tolerances?.[name]
    return limit
      ? [`${ERROR_LABELS[name].replace(/^./, (letter) => letter.toLowerCase())} below ${formatBound(limit, 'down', 3)}`]
      : []
  }),
)
</script>

<template>
  <section class="card answer" aria-label="The plan">
    <template v-if="plan && report.recommended && isRunnable(plan)">
      <div class="stack tight">
        <p class="row">
          <strong class="value" data-testid="plan"
            >{{ countOf(plan.iterations!, 'iteration') }} at step {{ formatNumber(plan.alpha) }}</strong
          >
          <StandingTag :standing="planStanding(plan, report)" />
        </p>
        <p>
          Then {{ quantityOf(report.recommended, report.setting) }} is
          {{ plan.applies === false ? 'estimated to be' : '' }} at most {{ formatBound(plan.value, 'up', 3) }} ({{
            BOUNDS[report.recommended].label
          }}).
          <template v-if="plan.seconds !== undefined"
            >It should take about {{ formatDuration(plan.seconds) }}.</template
          >
          <span v-if="plan.applies === false" class="caution">
            This is no guarantee: it rests on the errors of a short pilot run.</span
          >
          <span v-else-if="conditionOn(report.constants)" class="caution">
            It is a guarantee only {{ conditionOn(report.constants) }}.</span
          >
        </p>
        <p v-if="tolerances.length > 0" class="muted small">
          <SymbolText
            :text="`With the others as they are, this accuracy stays in reach for ${tolerances.join(', or ')}.`"
          />
        </p>
      </div>
      <NButton type="primary" :disabled @click="$emit('run', plan)"
        ><template #icon><Play :size="15" /></template>Run this plan</NButton
      >
    </template>
    <div v-else class="stack tight">
      <strong class="value caution" data-testid="plan">No run can be promised this accuracy</strong>
      <SymbolText :text="plan?.obstacle ?? ''" />
    </div>
  </section>
</template>

<style scoped>
.answer {
  display: flex;
  align-items: center;
  justify-content: space-between;
  gap: 24px;
  padding: 16px;
}
.value {
  font-size: 20px;
  letter-spacing: -0.02em;
}
</style>
