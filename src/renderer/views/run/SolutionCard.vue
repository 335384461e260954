<script setup lang="ts">
import { Download } from '@lucide/vue'
import type { RunDetail } from '@shared/api/contract'
import { formatNumber } from '@shared/base/text'
import type { Outcome } from '@shared/experiment/result'
import { digitsOf, modelSettings, solutionRows } from '@shared/report/figures/solution'
import { computed, ref } from 'vue'
import MenuButton from '../../components/MenuButton.vue'
import PanelCard from '../../components/PanelCard.vue'
import { answerExports } from './answer-exports'
import RowPager from './RowPager.vue'
import SolutionNote from './SolutionNote.vue'
import { usePages } from './use-pages'

const { detail, outcome, pageSize } = defineProps<{ detail: RunDetail; outcome: Outcome; pageSize: number }>()

const problem = computed(() => detail.draft.experiment.problem)
const entries = computed(() => solutionRows(outcome, problem.value))
/** The intercept stands on every page. */
const intercept = computed(() => outcome.coefficients?.slice(-1) ?? [])
const pages = usePages(
  () => entries.value.slice(0, entries.value.length - intercept.value.length),
  () => pageSize,
  ({ value }) => value === 0,
)
const subtitle = computed(() => {
  if (entries.value.length === 0) return undefined
  const point = outcome.quality?.isExact ? 'An optimal point' : 'A feasible point'
  if (!outcome.coefficients)
    return outcome.relaxed ? `${point} of the relaxation, in which integers may be fractions` : point
  const settings = modelSettings(problem.value).map((setting) => setting.replaceAll(' ', '\u00A0'))
  return ['In the original units', ...settings].join(', ')
})

/** Not even the first digits can be trusted, so they are kept back until the user asks. */
const isAllWrong = computed(() => Boolean(outcome.quality?.note) && outcome.quality?.digits === 0)
const showsAnyway = ref(false)
function shown(value: number): string {
  if (!isAllWrong.value) return formatNumber(value, digitsOf(outcome))
  return showsAnyway.value ? formatNumber(value, 3) : '?'
}
</script>

<template>
  <PanelCard :title="outcome.coefficients ? 'Coefficients' : 'Solution'" :subtitle>
    <template v-if="entries.length > 0" #actions>
      <MenuButton label="Copy or download" :items="answerExports(detail)" :icon="Download" />
    </template>
    <p v-if="entries.length === 0" class="muted">
      No point of the set is known{{ outcome.status === 'running' ? ' yet' : '' }}.
    </p>
    <div v-else class="stack tight">
      <table class="table bare">
        <tbody>
          <tr v-for="({ name, value }, index) in [...pages.rows, ...intercept]" :key="index">
            <th scope="row" class="truncate" :title="name">{{ name }}</th>
            <td class="number" :class="isAllWrong ? 'caution' : { muted: value === 0 }">{{ shown(value) }}</td>
          </tr>
        </tbody>
      </table>
      <RowPager :pages>Hide zeros</RowPager>
      <label v-if="isAllWrong" class="check small muted">
        <input v-model="showsAnyway" type="checkbox" />Show the values anyway
      </label>
      <SolutionNote :detail />
    </div>
  </PanelCard>
</template>

<style scoped>
.table th {
  width: 100%;
  max-width: 0;
}
.table tr > * {
  padding-block: 4px;
}
.table td:not(.muted) {
  font-weight: 500;
}
</style>
