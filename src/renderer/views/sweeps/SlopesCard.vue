<script setup lang="ts">
import type { SweepLine } from '@shared/report/figures/sweep-figures'
import { NONE } from '@shared/report/run-summary'
import { computed } from 'vue'
import PanelCard from '../../components/PanelCard.vue'
import SymbolText from '../../components/SymbolText.vue'

const { lines } = defineProps<{ lines: SweepLine[] }>()

const hasBound = computed(() => lines.some(({ slopes }) => slopes.guarantee !== undefined))
const hasTheory = computed(() => lines.some(({ theory }) => theory.slope !== undefined))
const obstacle = computed(() => lines.find(({ theory }) => theory.obstacle)?.theory.obstacle)

const formatSlope = (slope: number | undefined): string =>
  slope
    ?.toFixed(2)
    .replace(/^-(?=0\.00)/, '')
    .replace('-', '−') ?? NONE
</script>

<template>
  <PanelCard title="Slopes" subtitle="Fitted on log–log axes, where all the values are positive.">
    <table class="table bare" aria-label="Slopes">
      <thead>
        <tr>
          <td />
          <th class="number">Runs</th>
          <th v-if="hasBound" class="number">Bound</th>
          <th v-if="hasTheory" class="number">Theory</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="{ label, slopes, theory } in lines" :key="label">
          <th scope="row"><SymbolText :text="lines.length > 1 ? label : 'Slope'" /></th>
          <td class="number" data-testid="slope">{{ formatSlope(slopes.observed) }}</td>
          <td v-if="hasBound" class="number">{{ formatSlope(slopes.guarantee) }}</td>
          <td v-if="hasTheory" class="number" data-testid="theory-slope">{{ formatSlope(theory.slope) }}</td>
        </tr>
      </tbody>
    </table>
    <p class="muted small">
      <template v-if="hasTheory">The theory’s is that of the worst case at the best step. </template>
      <template v-if="obstacle"
        >{{ hasTheory ? 'Elsewhere it' : 'The theory’s slope' }} is left out: {{ obstacle }}.</template
      >
    </p>
  </PanelCard>
</template>

<style scoped>
.table :is(th, td) {
  padding-inline: 6px;
}
p {
  margin-top: 6px;
}
</style>
