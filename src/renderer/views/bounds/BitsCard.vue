<script setup lang="ts">
import { formatCount } from '@shared/base/text'
import type { Changes, PlanReport } from '@shared/experiment/reports'
import { BASES, standingOfAdvice, tradeOffRows } from '@shared/report/advice'
import { bitsFigure } from '@shared/report/figures/bits-figure'
import { NButton } from 'naive-ui'
import { computed } from 'vue'
import FigureChart from '../../charts/FigureChart.vue'
import PanelCard from '../../components/PanelCard.vue'
import StandingTag from '../../components/StandingTag.vue'
import AdviceLine from './AdviceLine.vue'

const { report } = defineProps<{ report: PlanReport; disabled: boolean }>()
defineEmits<{ run: [changes: Changes] }>()

const narrowest = computed(() => BASES.flatMap((basis) => report.bits?.[basis] ?? []))
const figure = computed(() => bitsFigure(report))
</script>

<template>
  <PanelCard v-if="narrowest.length > 0 || report.bits?.note" title="How many bits do I need?">
    <div class="stack">
      <AdviceLine
        v-for="advice in narrowest"
        :key="advice.basis"
        :advice
        :report
        :disabled
        @run="$emit('run', $event)"
      />
      <p v-if="report.bits?.note" class="muted">{{ report.bits.note }}</p>
      <div v-if="figure" class="trade-off">
        <FigureChart :figure />
        <table class="table bare" aria-label="Bits against iterations">
          <thead>
            <tr>
              <th>Format</th>
              <th class="number">Iterations</th>
              <th>Point</th>
              <th colspan="2"><span class="visually-hidden">Standing and action</span></th>
            </tr>
          </thead>
          <tbody>
            <tr v-for="advice in tradeOffRows(report)" :key="advice.basis + advice.format">
              <th scope="row">{{ advice.format }}</th>
              <td class="number">{{ formatCount(advice.iterations) }}</td>
              <td>{{ advice.point }}</td>
              <td><StandingTag :standing="standingOfAdvice(advice)" /></td>
              <td class="number">
                <NButton size="tiny" :aria-label="`Run ${advice.text}`" :disabled @click="$emit('run', advice.changes)"
                  >Run</NButton
                >
              </td>
            </tr>
          </tbody>
        </table>
      </div>
    </div>
  </PanelCard>
</template>

<style scoped>
.trade-off {
  display: flex;
  flex-wrap: wrap;
  align-items: flex-start;
  gap: 16px 28px;
  padding-top: 12px;
  border-top: 1px solid var(--border);
}
.trade-off > figure {
  flex: 3 1 340px;
}
.trade-off > .table {
  flex: 1 1 auto;
  width: auto;
}
.table th,
.table td {
  padding-block: 4px;
}
</style>
