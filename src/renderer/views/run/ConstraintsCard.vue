<script setup lang="ts">
import { ArrowDown, ArrowUp, Download } from '@lucide/vue'
import type { RunDetail } from '@shared/api/contract'
import type { Outcome } from '@shared/experiment/result'
import {
  columnsOf,
  CONSTRAINT_COLUMNS,
  describeBinding,
  formatCell,
  type ConstraintColumn,
  type ConstraintRow,
} from '@shared/report/figures/constraint-rows'
import { computed, ref } from 'vue'
import TextField from '../../components/form/TextField.vue'
import MenuButton from '../../components/MenuButton.vue'
import PanelCard from '../../components/PanelCard.vue'
import ToneTag from '../../components/ToneTag.vue'
import { answerExports } from './answer-exports'
import RowPager from './RowPager.vue'
import { usePages } from './use-pages'

type SortKey = ConstraintColumn | 'name'

const PAGE_SIZE = 10
/** So few rows are read faster than they are searched. */
const FEW_ROWS = 5
const byName = new Intl.Collator('en', { numeric: true }).compare

const { rows } = defineProps<{ detail: RunDetail; outcome: Outcome; title: string; rows: ConstraintRow[] }>()

const search = ref('')
const order = ref<{ key: SortKey; sign: 1 | -1 }>()
const columns = computed(() => columnsOf(rows))
const heads = computed((): [SortKey, string][] => [
  ['name', 'Name'],
  ...columns.value.map((column): [SortKey, string] => [column, CONSTRAINT_COLUMNS[column]]),
])

const sorted = computed(() => {
  if (!order.value) return rows
  const { key, sign } = order.value
  if (key === 'name') return rows.toSorted((a, b) => sign * byName(a.name, b.name))
  const [filled, empty] = [true, false].map((has) => rows.filter((row) => (row[key] !== undefined) === has))
  return [...filled.sort((a, b) => sign * (a[key]! - b[key]!)), ...empty]
})
const found = computed(() => {
  const word = search.value.trim().toLowerCase()
  return word ? sorted.value.filter(({ name }) => name.toLowerCase().includes(word)) : sorted.value
})
const pages = usePages(
  () => found.value,
  () => PAGE_SIZE,
  ({ binds }) => !binds,
  () => [search.value, order.value],
)

/** Ascending, then descending, then the problem's own order again. */
function sortBy(key: SortKey): void {
  order.value = order.value?.key !== key ? { key, sign: 1 } : order.value.sign > 0 ? { key, sign: -1 } : undefined
}

const directionOf = (key: SortKey): 'ascending' | 'descending' | undefined =>
  order.value?.key !== key ? undefined : order.value.sign > 0 ? 'ascending' : 'descending'
</script>

<template>
  <PanelCard :title :subtitle="describeBinding(rows)">
    <template #actions>
      <TextField v-if="rows.length > FEW_ROWS" v-model="search" label="Search" placeholder="Search names" hide-label />
      <MenuButton label="Copy or download" :items="answerExports(detail, ['constraints'])" :icon="Download" />
    </template>
    <div class="stack tight">
      <table class="table bare">
        <thead>
          <tr>
            <th v-for="[key, label] in heads" :key :class="{ number: key !== 'name' }" :aria-sort="directionOf(key)">
              <button type="button" @click="sortBy(key)">
                {{ label }}<component :is="order!.sign > 0 ? ArrowUp : ArrowDown" v-if="directionOf(key)" :size="13" />
              </button>
            </th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="(row, index) in pages.rows" :key="index">
            <th scope="row" :title="`${row.name}: ${row.constraint}`">
              <div class="name">
                <span class="truncate">{{ row.name }}</span>
                <ToneTag v-if="row.binds" tone="accent">binding</ToneTag>
              </div>
            </th>
            <td v-for="column in columns" :key="column" class="number" :class="{ muted: !row.binds }">
              {{ formatCell(row, column, outcome) }}
            </td>
          </tr>
        </tbody>
      </table>
      <p v-if="found.length === 0" class="muted">No name contains “{{ search.trim() }}”.</p>
      <RowPager :pages>Only those that bind</RowPager>
      <slot />
    </div>
  </PanelCard>
</template>

<style scoped>
thead button {
  display: inline-flex;
  align-items: center;
  gap: 3px;
  padding: 0;
  border: none;
  background: none;
  color: inherit;
  font: inherit;
  cursor: pointer;
}
tbody th {
  width: 100%;
  max-width: 0;
}
.table tr > * {
  padding-block: 4px;
}
.table .number {
  min-width: 6em;
  white-space: nowrap;
}
.name {
  display: flex;
  align-items: center;
  gap: 8px;
}
</style>
