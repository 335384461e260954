<script setup lang="ts">
import { Download, X } from '@lucide/vue'
import type { RunDetail, RunSummary } from '@shared/api/contract'
import { toCsv } from '@shared/experiment/csv'
import { formatDuration } from '@shared/report/figures/duration'
import { describeStep, formatInterval } from '@shared/report/figures/facts'
import { SEED } from '@shared/report/figures/field-labels'
import { colorOf, nthColor } from '@shared/report/figures/palette'
import { formatGap, formatGuarantee, iterationsOf, NONE } from '@shared/report/run-summary'
import { countOf, formatCount } from '@shared/base/text'
import { extent, greatest } from 'd3-array'
import { computed } from 'vue'
import { downloadCsv, downloadExport } from '../../api/download'
import IconButton from '../../components/IconButton.vue'
import MenuButton, { type MenuItem } from '../../components/MenuButton.vue'
import { notify } from '../../composables/notify'
import SymbolText from '../../components/SymbolText.vue'
import { themeName } from '../../composables/use-theme'
import { SETTING_LABELS, STATUS_LABELS } from '../../labels'
import { differences } from '@shared/report/compare/differences'
import { draftAsRun, type Line } from '@shared/report/compare/lines'

/** "0.1 to 0.3" over a line's seeds. */
function rangeOf(
  runs: RunSummary[],
  read: (run: RunSummary) => number | null,
  format: (value: number) => string,
): string {
  const ends = extent(runs, read).flatMap((end) => (end === undefined ? [] : format(end)))
  return [...new Set(ends)].join(' to ') || NONE
}

const marked = (text: string, isConditional: unknown): string =>
  isConditional && text !== NONE ? `${text}, conditional` : text

/** Of several seeds, the interval and the guarantee are those of the worst. */
const RESULTS: Record<string, (runs: RunSummary[]) => string | null | undefined> = {
  'Certified gap': (runs) =>
    marked(
      rangeOf(runs, (run) => run.certifiedGap, formatGap),
      runs.some(({ certificate }) => certificate.condition),
    ),
  'Interval for the optimum': (runs) => {
    const { lower, upper } = greatest(runs, ({ certifiedGap }) => certifiedGap ?? Infinity)!.certificate
    return formatInterval(lower, upper)
  },
  Guarantee: (runs) => {
    const weakest = greatest(runs, ({ guarantee }) => guarantee ?? Infinity)!
    return marked(
      formatGuarantee(weakest),
      runs.some(({ asserted }) => asserted),
    )
  },
  'Step taken': ([{ step }]) => step && describeStep(step),
  'Iterations done': (runs) => rangeOf(runs, iterationsOf, formatCount),
  Time: (runs) => rangeOf(runs, (run) => run.seconds, formatDuration),
  Setting: ([{ setting }]) => setting && SETTING_LABELS[setting],
  Status: ([{ status }]) => STATUS_LABELS[status],
}

const { lines } = defineProps<{ lines: Line[] }>()
defineEmits<{ remove: [ids: string[]] }>()

const unbroken = (text: string): string => text.replaceAll(' = ', '\u00a0=\u00a0').replaceAll('≤ ', '≤\u00a0')
const summariesOf = ({ runs }: Line): RunSummary[] => runs.map(({ summary }) => summary)
const seedOf = ({ draft }: RunDetail): number => draft.experiment.errors?.seed ?? 1

const sections = computed(() => {
  const seeds = lines.map(({ runs }) => runs.map(seedOf).join(', '))
  const differing = differences(lines.map(({ runs }) => draftAsRun(runs[0]))).filter(({ path }) => path !== SEED)
  const rows = [...differing, ...(new Set(seeds).size > 1 ? [{ label: 'Seed', cells: seeds }] : [])]
  const results = Object.entries(RESULTS).map(([label, read]) => ({
    label,
    cells: lines.map((line) => read(summariesOf(line)) ?? NONE),
  }))
  const hasBands = lines.some(({ runs }) => runs.length > 1)
  return [
    ...(lines.length > 1 ? [{ title: 'What differs', rows }] : []),
    { title: hasBands ? 'Results, with the interval and guarantee of the worst seed' : 'Results', rows: results },
  ]
})

const cells = computed(() => [
  ['', ...lines.map(({ label }) => label)],
  ...sections.value.flatMap(({ rows }) => rows.map(({ label, cells: own }) => [label, ...own])),
])

async function copy(): Promise<void> {
  await navigator.clipboard.writeText(toCsv(cells.value, '\t'))
  notify('Copied the table, to paste into a spreadsheet.')
}

const exports: MenuItem[] = [
  { label: 'Copy the table', action: copy },
  { label: 'Download the table as CSV', action: () => downloadCsv('comparison.csv', cells.value) },
  {
    label: 'Download each run’s numbers as CSV',
    action: () =>
      downloadExport(
        'runs/csv',
        'compared-runs.csv',
        lines.flatMap(summariesOf).map(({ id }) => id),
      ),
  },
]
</script>

<template>
  <div class="card scroller" role="group" aria-label="The runs side by side" tabindex="0">
    <table class="table" :style="{ minWidth: `${190 + 172 * lines.length}px` }">
      <thead>
        <tr>
          <td><MenuButton label="Export the table" :items="exports" :icon="Download" /></td>
          <th v-for="(line, index) in lines" :key="line.label" scope="col">
            <div class="run">
              <span class="dot" :style="{ background: colorOf(nthColor(index), themeName) }" />
              <RouterLink :to="`/runs/${line.runs[0].summary.id}`" :title="line.runs[0].summary.name">
                <SymbolText :text="unbroken(line.label)" />
                <span v-if="line.runs.length > 1" class="muted count">{{ countOf(line.runs.length, 'seed') }}</span>
              </RouterLink>
              <IconButton
                :label="`Leave out ${line.label}`"
                :icon="X"
                @click="
                  $emit(
                    'remove',
                    summariesOf(line).map(({ id }) => id),
                  )
                "
              />
            </div>
          </th>
        </tr>
      </thead>
      <tbody v-for="{ title, rows } in sections" :key="title" :aria-label="title">
        <tr>
          <th :colspan="lines.length + 1" scope="rowgroup" class="section">
            <span>{{ rows.length > 0 ? title : 'The experiments are the same' }}</span>
          </th>
        </tr>
        <tr v-for="{ label, cells } in rows" :key="label">
          <th scope="row" class="muted"><SymbolText :text="label" /></th>
          <td v-for="(cell, index) in cells" :key="index" :title="cell">
            <span class="cell">{{ unbroken(cell) }}</span>
          </td>
        </tr>
      </tbody>
    </table>
  </div>
</template>

<style scoped>
.scroller {
  overflow-x: auto;
}
.table {
  table-layout: fixed;
}
.table tr > :first-child {
  width: 190px;
  padding-left: 16px;
}
.table tr > :first-child:not(.section),
.section > span {
  position: sticky;
  z-index: 1;
  left: 0;
  background: var(--surface);
}
.table .section > span {
  left: 16px;
  background: none;
}
.cell {
  display: -webkit-box;
  -webkit-box-orient: vertical;
  -webkit-line-clamp: 3;
  overflow: hidden;
  overflow-wrap: anywhere;
}
.count {
  display: block;
  font-size: 12px;
  font-weight: 400;
}
.table .section {
  background: var(--page);
  font-weight: 600;
}
.run {
  display: flex;
  align-items: center;
  gap: 7px;
}
a {
  color: var(--text);
  font-size: 13px;
  text-decoration: none;
  overflow-wrap: anywhere;
  white-space: normal;
}
</style>
