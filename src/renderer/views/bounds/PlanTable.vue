<script setup lang="ts">
import type { Changes, PlanReport } from '@shared/experiment/reports'
import { BOUND_NAMES } from '@shared/experiment/bounds'
import { describeTime } from '@shared/report/advice'
import { BOUNDS } from '@shared/report/figures/labels'
import { planStanding, quantityOf } from '@shared/evidence/standing'
import { isRunnable } from '@shared/guarantees/planner'
import { describeProbability } from '@shared/guarantees/words'
import { formatBound, formatCount, formatNumber } from '@shared/base/text'
import { NButton } from 'naive-ui'
import { computed } from 'vue'
import StandingTag from '../../components/StandingTag.vue'
import SymbolText from '../../components/SymbolText.vue'

const { report } = defineProps<{ report: PlanReport; disabled: boolean }>()
defineEmits<{ run: [changes: Changes] }>()

const rows = computed(() =>
  BOUND_NAMES.flatMap((name) => (report.plans[name] ? [{ name, plan: report.plans[name] }] : [])),
)
</script>

<template>
  <table class="table bare" aria-label="Plans">
    <thead>
      <tr>
        <th>Bound</th>
        <th class="number">Floor</th>
        <th class="number">Step</th>
        <th class="number">Iterations</th>
        <th class="number">Time</th>
        <th colspan="2"><span class="visually-hidden">Standing and action</span></th>
      </tr>
    </thead>
    <tbody>
      <tr v-for="{ name, plan } in rows" :key="name" :data-bound="name">
        <th scope="row" class="name">
          {{ BOUNDS[name].label }}
          <span class="muted small">on {{ quantityOf(name, report.setting) }}</span>
          <span v-if="plan.risk !== undefined && !isRunnable(plan)" class="muted small"
            >with {{ describeProbability(plan.risk) }}</span
          >
        </th>
        <td class="number">{{ plan.floor === null ? '–' : formatBound(plan.floor, 'down', 3) }}</td>
        <template v-if="isRunnable(plan)">
          <td class="number">{{ formatNumber(plan.alpha) }}</td>
          <td class="number">{{ formatCount(plan.iterations!) }}</td>
          <td class="number">{{ plan.seconds === undefined ? '–' : describeTime(plan.seconds) }}</td>
          <td class="number"><StandingTag :standing="planStanding(plan, report)" /></td>
          <td class="number">
            <NButton
              size="small"
              :aria-label="`Run the plan of ${BOUNDS[name].label}`"
              :disabled
              @click="$emit('run', plan.changes!)"
              >Run</NButton
            >
          </td>
        </template>
        <td v-else colspan="5" class="muted small obstacle"><SymbolText :text="plan.obstacle ?? ''" /></td>
      </tr>
    </tbody>
  </table>
</template>

<style scoped>
.table .name {
  font-weight: 500;
  white-space: nowrap;
}
.name > span {
  display: block;
  font-weight: 400;
}
.table .obstacle {
  width: 58%;
  padding-left: 32px;
}
</style>
