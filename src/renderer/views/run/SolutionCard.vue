<script setup lang="ts">
import { Download } from '@lucide/vue'
import type { RunDetail } from '@shared/api/contract'
import { formatExact } from '@shared/base/digits'
import type { Outcome } from '@shared/experiment/result'
import { formatEntry, hasNoDigit, modelSettings, solutionEntries, type Entry } from '@shared/report/figures/solution'
import { computed, ref } from 'vue'
import MenuButton from '../../components/MenuButton.vue'
import PanelCard from '../../components/PanelCard.vue'
import { answerExports } from './answer-exports'
import RowPager from './RowPager.vue'
import SolutionNote from './SolutionNote.vue'
import { usePages } from './use-pages'

const { detail, outcome, pageSize } = defineProps<{ detail: RunDetail; outcome: Outcome; pageSize: number }>()

const problem = computed(() => detail.draft.experiment.problem)
const entries = computed(() => solutionEntries(outcome, problem.value))
/** The intercept stands on every page. */
const intercept = computed(() => (outcome.coefficients ? entries.value.slice(-1) : []))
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

/** A run's own values are those of a feasible point, but only some of their digits are those of an optimal one. */
const isFar = computed(() => Boolean(outcome.quality?.note))
const showsOwn = ref(false)
const shown = (entry: Entry): string => (showsOwn.value ? formatExact(entry.value) : formatEntry(entry, outcome))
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
          <tr v-for="(entry, index) in [...pages.rows, ...intercept]" :key="index">
            <th scope="row" class="truncate" :title="entry.name">{{ entry.name }}</th>
            <td class="number" :class="isFar && hasNoDigit(entry) ? 'caution' : { muted: entry.value === 0 }">
              {{ shown(entry) }}
            </td>
          </tr>
        </tbody>
      </table>
      <RowPager :pages>Hide zeros</RowPager>
      <label v-if="isFar" class="check small muted">
        <input v-model="showsOwn" type="checkbox" />Show the run’s own values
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
.table td {
  white-space: nowrap;
}
.table td:not(.muted) {
  font-weight: 500;
}
</style>
