<script setup lang="ts">
import { ChevronLeft, ChevronRight, ChevronsLeft, ChevronsRight } from '@lucide/vue'
import { countOf, formatCount } from '@shared/base/text'
import { describeAffected } from '@shared/report/affected'
import { NButton } from 'naive-ui'
import { computed, ref } from 'vue'
import { downloadExport } from '../../api/download'
import IconButton from '../../components/IconButton.vue'
import MenuButton, { type MenuItem } from '../../components/MenuButton.vue'
import TagDialog from './TagDialog.vue'
import { PAGE_SIZE, useHistoryQuery } from './use-history'
import { useSelection } from './use-selection'

const props = defineProps<{ total: number; runCount: number }>()
defineEmits<{ remove: [] }>()
const history = useHistoryQuery()
const { runIds: selected, sweepIds, wholeSweepIds, toDelete, clear } = useSelection()
const isTagging = ref(false)

const exports: MenuItem[] = [
  { label: 'A table of the results, as CSV', action: () => downloadExport('runs/csv', 'runs.csv', selected.value) },
  {
    label: 'A library of these runs',
    action: () => downloadExport('runs/library', 'runs.sqlite', [...selected.value, ...sweepIds.value]),
  },
]

const lastPage = computed(() => Math.ceil(props.total / PAGE_SIZE) - 1)
const range = computed(() => {
  const first = history.page * PAGE_SIZE + 1
  return `${formatCount(first)}–${formatCount(Math.min(props.total, first + PAGE_SIZE - 1))}`
})
const moves = computed(() => [
  { label: 'First page', icon: ChevronsLeft, page: 0 },
  { label: 'Previous page', icon: ChevronLeft, page: Math.max(0, history.page - 1) },
  { label: 'Next page', icon: ChevronRight, page: Math.min(lastPage.value, history.page + 1) },
  { label: 'Last page', icon: ChevronsRight, page: lastPage.value },
])
</script>

<template>
  <div class="footer row small">
    <template v-if="toDelete.length > 0">
      <strong>{{ describeAffected({ runs: selected, sweeps: wholeSweepIds }) }} selected</strong>
      <NButton
        size="small"
        type="primary"
        :disabled="selected.length < 2"
        @click="$router.push(`/compare?runs=${selected.join(',')}`)"
      >
        Compare
      </NButton>
      <NButton size="small" @click="isTagging = true">Tag…</NButton>
      <MenuButton label="Export" size="small" :items="exports" />
      <NButton size="small" @click="$emit('remove')">Delete</NButton>
      <NButton size="small" quaternary @click="clear">Clear</NButton>
    </template>
    <span v-else class="muted">Tick runs to compare, tag, export or delete them.</span>
    <span class="push muted number" data-testid="run-count">
      {{ lastPage > 0 ? `${range} of ` : '' }}{{ total !== runCount ? `${countOf(total, 'row')}, ` : ''
      }}{{ countOf(runCount, 'run') }}
    </span>
    <span v-if="lastPage > 0" class="moves">
      <IconButton
        v-for="{ label, icon, page } in moves"
        :key="label"
        :label
        :icon
        :disabled="page === history.page"
        @click="history.page = page"
      />
    </span>
    <TagDialog v-if="isTagging" :ids="selected" :sweep-ids="wholeSweepIds" @close="isTagging = false" />
  </div>
</template>

<style scoped>
.footer {
  position: sticky;
  bottom: 0;
  min-height: 46px;
  padding: 8px 16px;
  border-top: 1px solid var(--border);
  border-radius: 0 0 var(--radius-large) var(--radius-large);
  background: var(--surface);
}
.moves {
  display: flex;
}
</style>
