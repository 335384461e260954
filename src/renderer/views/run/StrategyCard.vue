<script setup lang="ts">
import { Download } from '@lucide/vue'
import type { RunDetail } from '@shared/api/contract'
import type { Outcome } from '@shared/experiment/result'
import type { Figure } from '@shared/report/figures/figure'
import { isMixture, variablesOf } from '@shared/report/figures/game-figures'
import { colorOf } from '@shared/report/figures/palette'
import { formatEntry, solutionEntries } from '@shared/report/figures/solution'
import { computed } from 'vue'
import { exportFigure } from '../../charts/export'
import MenuButton from '../../components/MenuButton.vue'
import PanelCard from '../../components/PanelCard.vue'
import { themeName } from '../../composables/use-theme'
import { answerExports } from './answer-exports'
import RowPager from './RowPager.vue'
import { usePages } from './use-pages'

const PAGE_SIZE = 10

const { detail, outcome, figure, maximises } = defineProps<{
  detail: RunDetail
  outcome: Outcome
  /** The same strategy, for saving as a picture. */
  figure: Figure
  maximises: boolean
}>()

const variables = computed(() => variablesOf(detail.draft.experiment.problem, maximises))
const entries = computed(() => {
  const solution = Object.fromEntries(variables.value.map((name) => [name, outcome.solution![name]]))
  return solutionEntries({ ...outcome, solution }, detail.draft.experiment.problem)
})
const pages = usePages(
  () => entries.value,
  () => PAGE_SIZE,
  ({ value }) => value === 0,
)
const hasBars = computed(() => entries.value.length > 1 && isMixture(entries.value.map(({ value }) => value)))
const longest = computed(() => entries.value.reduce((most, { value }) => Math.max(most, value), 0))
const exports = computed(() => [
  ...answerExports(detail),
  ...(['svg', 'pdf', 'png'] as const).map((format) => ({
    label: `Save the bars as ${format.toUpperCase()}`,
    action: () => exportFigure(format, figure, {}),
  })),
])
</script>

<template>
  <PanelCard
    :title="figure.title"
    :subtitle="hasBars ? `The probability of each choice (${variables.join(', ')})` : undefined"
  >
    <template #actions><MenuButton label="Copy or download" :items="exports" :icon="Download" /></template>
    <div class="stack tight" :style="{ '--bar': colorOf(figure.series[0].color, themeName) }">
      <table class="table bare">
        <tbody>
          <tr
            v-for="({ name, value, error, fraction }, index) in pages.rows"
            :key="index"
            :class="{ muted: value === 0 }"
          >
            <th scope="row">
              <div class="truncate name" :title="name">{{ name }}</div>
            </th>
            <td v-if="hasBars" class="track" aria-hidden="true">
              <div :style="{ width: `${(100 * value) / longest}%` }" />
            </td>
            <td v-if="fraction" class="number">
              <strong>{{ fraction }}</strong>
            </td>
            <td class="number" :class="{ muted: fraction }">
              {{ formatEntry({ value, error, fraction }, outcome) }}
            </td>
          </tr>
        </tbody>
      </table>
      <RowPager :pages>Hide zeros</RowPager>
    </div>
  </PanelCard>
</template>

<style scoped>
.table tr > * {
  padding-block: 4px;
}
.name {
  max-width: 140px;
}
.track {
  width: 100%;
}
.track > div {
  height: 14px;
  border-radius: 3px;
  background: var(--bar);
}
</style>
