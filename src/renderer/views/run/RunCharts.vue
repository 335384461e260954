<script setup lang="ts">
import type { BoundName, Snapshot } from '@shared/experiment/result'
import type { ProblemSpec } from '@shared/experiment/schema'
import { boundsIn } from '@shared/figures/bound-series'
import type { Figure } from '@shared/figures/figure'
import { boundToSplit } from '@shared/figures/figure-list'
import { BOUNDS } from '@shared/figures/labels'
import { computed } from 'vue'
import FigureChart from '../../charts/FigureChart.vue'
import MenuButton, { type MenuItem } from '../../components/MenuButton.vue'
import PanelCard from '../../components/PanelCard.vue'
import SolutionCard from './SolutionCard.vue'

const { snapshot, figures } = defineProps<{
  snapshot: Snapshot
  figures: Record<string, Figure>
  problem: ProblemSpec
}>()
const split = defineModel<BoundName | undefined>('split')

const others = computed(() => Object.entries(figures).filter(([name]) => name !== 'gap'))
const bounds = computed<MenuItem[]>(() =>
  boundsIn(snapshot.outcome)
    .filter((name) => snapshot.outcome.bounds[name]!.terms)
    .map((name) => ({
      label: BOUNDS[name].label,
      disabled: name === (split.value ?? boundToSplit(snapshot)),
      action: () => (split.value = name),
    })),
)
</script>

<template>
  <div class="lead">
    <PanelCard v-if="figures.gap"><FigureChart :figure="figures.gap" :height="272" /></PanelCard>
    <SolutionCard :outcome="snapshot.outcome" :problem />
  </div>
  <div v-if="others.length > 0" class="halves">
    <PanelCard v-for="[name, figure] in others" :key="name" class="chart">
      <FigureChart :figure :height="figure.plane ? 300 : 250">
        <template v-if="name === 'terms'" #tools><MenuButton label="Bound" size="tiny" :items="bounds" /></template>
      </FigureChart>
    </PanelCard>
  </div>
</template>

<style scoped>
.lead {
  display: grid;
  grid-template-columns: minmax(0, 1fr) clamp(260px, 26%, 380px);
  gap: var(--gap);
}
.lead > :only-child,
.chart:last-child:nth-child(odd) {
  grid-column: 1 / -1;
}
</style>
