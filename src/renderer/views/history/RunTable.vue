<script setup lang="ts">
import { ArrowDown, ArrowUp } from '@lucide/vue'
import type { HistoryPage, RunSummary } from '@shared/api/contract'
import { computed } from 'vue'
import RunRow from './RunRow.vue'
import SweepRows from './SweepRows.vue'
import { useHistoryQuery, type SortKey } from './use-history'
import { isSweep, useSelection } from './use-selection'

/** A column may hold two things, one above the other. */
const COLUMNS: { heads: Record<string, SortKey | null>; title?: string; class?: string }[] = [
  { heads: { Name: 'name' } },
  { heads: { Method: null } },
  { heads: { Format: null } },
  { heads: { Errors: null }, title: 'The largest errors that the run measured' },
  { heads: { Iterations: 'iterations', Time: 'seconds' }, class: 'number' },
  { heads: { Best: 'best' }, class: 'number optional', title: 'The best value of the objective' },
  { heads: { 'Certified gap': 'certifiedGap' }, class: 'number', title: 'The width of the solution’s certificate' },
  {
    heads: { Guarantee: 'guarantee' },
    class: 'number',
    title: 'The tightest deterministic bound whose hypotheses all hold, above the quantity that it limits',
  },
  { heads: { Started: 'createdAt', Status: null }, class: 'number' },
]

const { rows } = defineProps<{ rows: HistoryPage['rows'] }>()
defineEmits<{ annotate: [run: RunSummary]; remove: [id: string] }>()
const { order, sortBy } = useHistoryQuery()
const selection = useSelection()

const direction = computed(() => (order.descending ? 'descending' : 'ascending'))
const isPageSelected = computed({
  get: () => rows.every((row) => selection.has(row)),
  set: (isTicked) => selection.set(rows, isTicked),
})
</script>

<template>
  <div class="frame">
    <table class="table" aria-label="Runs">
      <thead>
        <tr>
          <th><input v-model="isPageSelected" type="checkbox" aria-label="Select all on this page" /></th>
          <th
            v-for="({ heads, ...attributes }, index) in COLUMNS"
            :key="index"
            v-bind="attributes"
            :aria-sort="Object.values(heads).includes(order.sort) ? direction : undefined"
          >
            <div v-for="(sort, label) in heads" :key="label">
              <button v-if="sort" type="button" :class="{ sorted: sort === order.sort }" @click="sortBy(sort)">
                {{ label
                }}<component :is="order.descending ? ArrowDown : ArrowUp" v-if="sort === order.sort" :size="13" />
              </button>
              <template v-else>{{ label }}</template>
            </div>
          </th>
          <th><span class="visually-hidden">Actions</span></th>
        </tr>
      </thead>
      <tbody>
        <template v-for="row in rows" :key="isSweep(row) ? row.sweep.id : row.id">
          <SweepRows
            v-if="isSweep(row)"
            :group="row"
            @annotate="$emit('annotate', $event)"
            @remove="$emit('remove', $event)"
          />
          <RunRow v-else :run="row" @annotate="$emit('annotate', row)" @remove="$emit('remove', row.id)" />
        </template>
      </tbody>
    </table>
  </div>
</template>

<style scoped>
.frame {
  container-type: inline-size;
}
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
thead button:hover,
.sorted.sorted {
  color: var(--text);
}
.table :deep(tr > *) {
  padding-inline: 7px;
}
.table :deep(tr > :first-child) {
  padding-inline: 12px 0;
}
.table :deep(tr > .menu) {
  padding-inline: 0 6px;
}
.table :deep(input) {
  vertical-align: middle;
}
tbody :deep(:is(tr:hover, .selected)) {
  background: var(--page);
}
:deep(.name) {
  width: 100%;
  max-width: 0;
}
.table :deep(.nested > .name) {
  padding-left: 20px;
  background: linear-gradient(var(--border-strong) 0 0) 9px 0 / 2px 100% no-repeat;
}
:deep(.name > a) {
  display: block;
  color: var(--text);
  font-weight: 500;
  text-decoration: none;
}
:deep(.name > a:hover) {
  color: var(--accent);
}
:deep(.details) {
  display: flex;
  flex-wrap: wrap;
  align-items: center;
  gap: 2px 6px;
  overflow: clip;
  overflow-clip-margin: 6px;
}
:deep(:is(.details, .second)) {
  font-size: 12px;
}
@container (width >= 1100px) {
  .table :deep(tr > :not(:first-child, .name, .menu)) {
    padding-inline: 11px;
  }
}
@container (width < 1000px) {
  .table :deep(.optional) {
    display: none;
  }
}
</style>
