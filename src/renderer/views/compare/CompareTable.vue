<script setup lang="ts">
import { X } from '@lucide/vue'
import type { RunDetail } from '@shared/api/contract'
import { formatDuration } from '@shared/report/figures/duration'
import { describeStep, formatInterval } from '@shared/report/figures/facts'
import { colorOf, nthColor } from '@shared/report/figures/palette'
import { formatCount, formatNumber } from '@shared/base/text'
import { computed } from 'vue'
import IconButton from '../../components/IconButton.vue'
import SymbolText from '../../components/SymbolText.vue'
import { themeName } from '../../composables/use-theme'
import { formatGuarantee, SETTING_LABELS, STATUS_LABELS } from '../../labels'
import { differences } from './differences'

const RESULTS: Record<string, (run: RunDetail) => string | null> = {
  Setting: ({ summary }) => summary.setting && SETTING_LABELS[summary.setting],
  Status: ({ summary }) => STATUS_LABELS[summary.status],
  'Interval for the optimum': ({ summary }) => formatInterval(summary.certificate.lower, summary.certificate.upper),
  'Gap of the mean, or duality gap': ({ summary }) => formatNumber(summary.gap, 3),
  Guarantee: ({ summary }) => formatGuarantee(summary),
  'Step taken': ({ result }) => result && describeStep(result.step),
  'Iterations done': ({ summary }) => `${formatCount(summary.iterations)} in ${formatDuration(summary.seconds)}`,
}

const { runs } = defineProps<{ runs: { label: string; detail: RunDetail }[] }>()
defineEmits<{ remove: [id: string] }>()

const sections = computed(() => {
  const details = runs.map(({ detail }) => detail)
  const results = Object.entries(RESULTS).map(([label, read]) => ({
    label,
    cells: details.map((run) => read(run) ?? '–'),
  }))
  return [
    ...(runs.length > 1 ? [{ title: 'What differs', rows: differences(details.map(({ draft }) => draft)) }] : []),
    { title: 'Results', rows: results },
  ]
})
</script>

<template>
  <div class="card scroller" role="group" aria-label="The runs side by side" tabindex="0">
    <table class="table" :style="{ minWidth: `${230 + 190 * runs.length}px` }">
      <thead>
        <tr>
          <td />
          <th v-for="({ label, detail }, index) in runs" :key="label" scope="col">
            <div class="run">
              <span class="dot" :style="{ background: colorOf(nthColor(index), themeName) }" />
              <RouterLink :to="`/runs/${detail.summary.id}`" class="truncate" :title="label">{{ label }}</RouterLink>
              <IconButton :label="`Leave out ${label}`" :icon="X" @click="$emit('remove', detail.summary.id)" />
            </div>
          </th>
        </tr>
      </thead>
      <tbody v-for="{ title, rows } in sections" :key="title" :aria-label="title">
        <tr>
          <th :colspan="runs.length + 1" scope="rowgroup" class="section">
            {{ rows.length > 0 ? title : 'The experiments are the same' }}
          </th>
        </tr>
        <tr v-for="{ label, cells } in rows" :key="label">
          <th scope="row" class="muted truncate"><SymbolText :text="label" /></th>
          <td v-for="(cell, index) in cells" :key="index" class="truncate" :title="cell">{{ cell }}</td>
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
  width: 230px;
  padding-left: 16px;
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
}
</style>
