<script setup lang="ts">
import { ArrowDown, ArrowUp } from '@lucide/vue'
import type { RunSummary } from '@shared/api/contract'
import { computed } from 'vue'
import RunRow from './RunRow.vue'
import { useHistoryQuery, type SortKey } from './use-history'

const COLUMNS: { label: string; sort?: SortKey; title?: string; numeric?: boolean }[] = [
  { label: 'Name', sort: 'name' },
  { label: 'Status' },
  { label: 'Iterations', sort: 'iterations', numeric: true },
  { label: 'Best', sort: 'best', numeric: true, title: 'The best value of the objective' },
  {
    label: 'Gap',
    sort: 'gap',
    numeric: true,
    title: "The mean value's distance from the optimum, or a game's duality gap",
  },
  { label: 'Guarantee', sort: 'guarantee', numeric: true, title: 'The least bound whose hypotheses all hold' },
  { label: 'Time', sort: 'seconds', numeric: true },
  { label: 'Started', sort: 'createdAt', numeric: true },
]

const props = defineProps<{ runs: RunSummary[] }>()
const selected = defineModel<string[]>('selected', { required: true })
defineEmits<{ annotate: [run: RunSummary]; remove: [id: string] }>()
const { order, sortBy } = useHistoryQuery()

const direction = computed(() => (order.descending ? 'descending' : 'ascending'))
const isPageSelected = computed({
  get: () => props.runs.every(({ id }) => selected.value.includes(id)),
  set: (isSelected) => select(props.runs, isSelected),
})

function select(runs: RunSummary[], isSelected: boolean): void {
  const ids = runs.map(({ id }) => id)
  const others = selected.value.filter((id) => !ids.includes(id))
  selected.value = isSelected ? [...others, ...ids] : others
}
</script>

<template>
  <table class="table" aria-label="Runs">
    <thead>
      <tr>
        <th><input v-model="isPageSelected" type="checkbox" aria-label="Select all on this page" /></th>
        <th
          v-for="{ label, sort, title, numeric } in COLUMNS"
          :key="label"
          :title
          :class="{ number: numeric }"
          :aria-sort="sort === order.sort ? direction : undefined"
        >
          <button v-if="sort" type="button" @click="sortBy(sort)">
            {{ label }}<component :is="order.descending ? ArrowDown : ArrowUp" v-if="sort === order.sort" :size="13" />
          </button>
          <template v-else>{{ label }}</template>
        </th>
        <th><span class="visually-hidden">Actions</span></th>
      </tr>
    </thead>
    <tbody>
      <RunRow
        v-for="run in runs"
        :key="run.id"
        :run
        :selected="selected.includes(run.id)"
        @update:selected="select([run], $event)"
        @annotate="$emit('annotate', run)"
        @remove="$emit('remove', run.id)"
      />
    </tbody>
  </table>
</template>

<style scoped>
.table thead th {
  height: 38px;
}
button {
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
button:hover,
[aria-sort] button {
  color: var(--text);
}
.table :deep(tr > :first-child) {
  padding-inline: 14px 0;
}
.table :deep(input) {
  vertical-align: middle;
}
</style>
