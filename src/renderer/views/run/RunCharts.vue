<script setup lang="ts">
import type { RunDetail } from '@shared/api/contract'
import type { BoundName } from '@shared/experiment/bounds'
import type { Snapshot } from '@shared/experiment/result'
import { boundsIn } from '@shared/report/figures/bound-series'
import { isSolve } from '@shared/report/figures/facts'
import type { Figure } from '@shared/report/figures/figure'
import { boundToSplit } from '@shared/report/figures/figure-list'
import { BOUNDS } from '@shared/report/figures/labels'
import { useWindowSize } from '@vueuse/core'
import { computed } from 'vue'
import FigureChart from '../../charts/FigureChart.vue'
import MenuButton, { type MenuItem } from '../../components/MenuButton.vue'
import BoundShares from './BoundShares.vue'
import ConstraintCards from './ConstraintCards.vue'
import PrimalCard from './PrimalCard.vue'
import SolutionCard from './SolutionCard.vue'
import SolutionNote from './SolutionNote.vue'
import StrategyCard from './StrategyCard.vue'

/** These have a place of their own, above the grid of the others. */
const PLACED = ['fit', 'residuals', 'maximiser', 'minimiser', 'gap']
const ROW_HEIGHT = 30

const { snapshot, figures } = defineProps<{ detail: RunDetail; snapshot: Snapshot; figures: Record<string, Figure> }>()
const split = defineModel<BoundName | undefined>('split')

const { height: windowHeight } = useWindowSize()
const leadHeight = computed(() => Math.max(240, Math.min(windowHeight.value - 500, 440)))
const outcome = computed(() => snapshot.outcome)
/** As many rows as fit beside the leading chart. */
const leadRows = computed(() => Math.floor(leadHeight.value / ROW_HEIGHT))

/** What the page leads with. A plain run's solution needs no row of its own, and stands beside its convergence. */
const lead = computed(() => {
  if (figures.fit) return 'fit'
  if (figures.maximiser) return 'strategies'
  return isSolve(outcome.value) || !figures.gap ? 'values' : 'convergence'
})
const gapHeight = computed(() => (lead.value === 'convergence' ? leadHeight.value : Math.min(leadHeight.value, 320)))
const splitBound = computed(() => split.value ?? boundToSplit(snapshot)!)
const others = computed(() => Object.entries(figures).filter(([name]) => !PLACED.includes(name)))
const bounds = computed<MenuItem[]>(() =>
  boundsIn(outcome.value)
    .filter((name) => outcome.value.bounds[name]!.terms)
    .map((name) => ({
      label: BOUNDS[name].label,
      disabled: name === splitBound.value,
      action: () => (split.value = name),
    })),
)
</script>

<template>
  <template v-if="lead === 'fit'">
    <div class="beside">
      <SolutionCard :detail :outcome :page-size="leadRows" />
      <FigureChart :figure="figures.fit" :height="leadHeight" class="card padded" />
    </div>
    <FigureChart v-if="figures.residuals" :figure="figures.residuals" :height="160" class="card padded" />
  </template>
  <template v-else-if="lead === 'strategies'">
    <div class="halves">
      <StrategyCard :detail :outcome :figure="figures.maximiser" maximises />
      <StrategyCard :detail :outcome :figure="figures.minimiser" :maximises="false" />
    </div>
    <SolutionNote :detail />
  </template>
  <div v-else-if="lead === 'values'" class="beside">
    <SolutionCard :detail :outcome :page-size="10" class="top" />
    <ConstraintCards :detail :outcome />
  </div>

  <!-- One chart serves both layouts, so it keeps its zoom and focus when a fit arrives and takes the lead. -->
  <div v-if="figures.gap" :class="lead === 'convergence' ? 'beside' : 'stack'">
    <div v-if="lead === 'convergence'" class="stack">
      <SolutionCard :detail :outcome :page-size="Math.max(5, leadRows - 4)" class="filling" />
      <BoundShares :outcome :checkpoints="snapshot.checkpoints" />
    </div>
    <FigureChart :figure="figures.gap" :height="gapHeight" class="card padded" />
    <BoundShares v-if="lead !== 'convergence'" :outcome :checkpoints="snapshot.checkpoints" />
  </div>
  <PrimalCard v-if="outcome.primal" :detail :outcome />
  <div v-if="others.length > 0" class="halves">
    <FigureChart
      v-for="[name, figure] in others"
      :key="name"
      :figure
      :height="figure.plane ? 330 : 250"
      class="card padded"
    >
      <template v-if="name === 'terms'" #tools
        ><MenuButton :label="BOUNDS[splitBound].label" size="tiny" :items="bounds"
      /></template>
    </FigureChart>
  </div>
  <ConstraintCards v-if="lead === 'convergence'" :detail :outcome />
</template>

<style scoped>
.beside {
  display: grid;
  grid-template-columns: clamp(270px, 28%, 380px) minmax(0, 1fr);
  gap: var(--gap);
}
.top {
  align-self: start;
}
.filling {
  flex: 1;
}
.beside > :only-child,
.halves > :last-child:nth-child(odd) {
  grid-column: 1 / -1;
}
</style>
