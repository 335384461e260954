<script setup lang="ts">
import type { BoundName } from '@shared/experiment/bounds'
import type { Snapshot } from '@shared/experiment/result'
import type { ProblemSpec } from '@shared/experiment/schema'
import { boundsIn } from '@shared/report/figures/bound-series'
import { obstacleOf } from '@shared/report/figures/error-figures'
import type { Figure } from '@shared/report/figures/figure'
import { boundToSplit } from '@shared/report/figures/figure-list'
import { BOUNDS } from '@shared/report/figures/labels'
import { strongestBound } from '@shared/evidence/standing'
import { useWindowSize } from '@vueuse/core'
import { computed } from 'vue'
import FigureChart from '../../charts/FigureChart.vue'
import MenuButton, { type MenuItem } from '../../components/MenuButton.vue'
import PanelCard from '../../components/PanelCard.vue'
import TermShares from '../../components/TermShares.vue'
import SolutionCard from './SolutionCard.vue'

const { snapshot, figures } = defineProps<{
  snapshot: Snapshot
  figures: Record<string, Figure>
  problem: ProblemSpec
}>()
const split = defineModel<BoundName | undefined>('split')

const { height: windowHeight } = useWindowSize()
const splitBound = computed(() => split.value ?? boundToSplit(snapshot)!)
const strongest = computed(() => strongestBound(snapshot.outcome.bounds))
const others = computed(() => Object.entries(figures).filter(([name]) => name !== 'gap'))
const bounds = computed<MenuItem[]>(() =>
  boundsIn(snapshot.outcome)
    .filter((name) => snapshot.outcome.bounds[name]!.terms)
    .map((name) => ({
      label: BOUNDS[name].label,
      disabled: name === splitBound.value,
      action: () => (split.value = name),
    })),
)
</script>

<template>
  <div class="lead">
    <FigureChart
      v-if="figures.gap"
      :figure="figures.gap"
      :height="Math.max(240, Math.min(windowHeight - 500, 440))"
      class="card padded"
    />
    <div class="stack">
      <SolutionCard :outcome="snapshot.outcome" :problem class="solution" />
      <PanelCard v-if="strongest" title="Inside the bound" :subtitle="obstacleOf(snapshot.outcome, strongest)">
        <TermShares :terms="snapshot.outcome.bounds[strongest]!.terms!" />
      </PanelCard>
    </div>
  </div>
  <div v-if="others.length > 0" class="halves">
    <FigureChart
      v-for="[name, figure] in others"
      :key="name"
      :figure
      :height="figure.plane ? 330 : 250"
      class="card padded chart"
    >
      <template v-if="name === 'terms'" #tools
        ><MenuButton :label="BOUNDS[splitBound].label" size="tiny" :items="bounds"
      /></template>
    </FigureChart>
  </div>
</template>

<style scoped>
.lead {
  display: grid;
  grid-template-columns: minmax(0, 1fr) clamp(260px, 26%, 380px);
  gap: var(--gap);
}
.solution {
  flex: 1;
}
.lead > :only-child,
.chart:last-child:nth-child(odd) {
  grid-column: 1 / -1;
}
</style>
