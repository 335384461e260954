<script setup lang="ts">
import type { RunSummary } from '@shared/api/contract'
import { formatBound, formatCount, formatNumber } from '@shared/text'
import { computed } from 'vue'
import { call } from '../../api/client'
import { downloadExport, fileName } from '../../api/download'
import MenuButton, { type MenuItem } from '../../components/MenuButton.vue'
import StatusTag from '../../components/StatusTag.vue'
import ToneTag from '../../components/ToneTag.vue'
import { formatDate, formatShortDate, SETTING_LABELS } from '../../labels'
import { useDraftStore } from '../../stores/draft'

const NONE = '–'

const props = defineProps<{ run: RunSummary }>()
const selected = defineModel<boolean>('selected', { required: true })
const emit = defineEmits<{ annotate: []; remove: [] }>()
const drafts = useDraftStore()

const details = computed(() => {
  const { setting, kind, notes } = props.run
  return [setting && SETTING_LABELS[setting], kind === 'audit' && 'Audit', notes].filter(Boolean).join(' · ')
})

const actions = computed<MenuItem[]>(() => {
  const { id, name, status } = props.run
  const save = (form: string, extension: string) => () => downloadExport(`run/${id}/${form}`, fileName(name, extension))
  return [
    { label: 'Run again with changes', action: async () => drafts.edit((await call('getRun', { id })).draft) },
    { label: 'Name, tags and notes…', action: () => emit('annotate') },
    { label: 'Download the experiment', action: save('experiment', 'json') },
    { label: 'Download the result as JSON', action: save('json', 'result.json') },
    { label: 'Download the result as CSV', action: save('csv', 'csv') },
    status === 'running'
      ? { label: 'Stop', action: () => call('stopRun', { id }) }
      : { label: 'Delete', action: () => emit('remove') },
  ]
})

const shown = (value: number | null, digits: number): string => (value === null ? NONE : formatNumber(value, digits))
</script>

<template>
  <tr :class="{ selected }">
    <td><input v-model="selected" type="checkbox" :aria-label="`Select ${run.name}`" /></td>
    <td class="name">
      <RouterLink :to="`/runs/${run.id}`" class="truncate" :title="run.name">{{ run.name }}</RouterLink>
      <div class="details muted">
        <span class="truncate" :title="details">{{ details }}</span>
        <ToneTag v-for="tag in run.tags" :key="tag" tone="accent">{{ tag }}</ToneTag>
      </div>
    </td>
    <td><StatusTag :status="run.status" /></td>
    <td class="number">{{ formatCount(run.iterations) }}</td>
    <td class="number">{{ shown(run.best, 5) }}</td>
    <td class="number">{{ shown(run.gap, 3) }}</td>
    <td class="number">
      {{ run.guarantee === null ? NONE : `≤ ${formatBound(run.guarantee, 'up', 3)}` }}
      <div v-if="run.asserted && run.guarantee !== null" class="asserted" title="It holds if your asserted constants are true">
        asserted
      </div>
    </td>
    <td class="number">{{ formatDuration(run.seconds) }}</td>
    <td class="number muted" :title="formatDate(run.createdAt)">{{ formatShortDate(run.createdAt) }}</td>
    <td class="menu"><MenuButton :label="`Actions for ${run.name}`" :items="actions" icon-only /></td>
  </tr>
</template>

<style scoped>
tr:hover,
.selected {
  background: var(--page);
}
.name {
  width: 100%;
  max-width: 0;
}
a {
  display: block;
  color: var(--text);
  font-weight: 500;
  text-decoration: none;
}
a:hover {
  color: var(--accent);
}
.details {
  display: flex;
  align-items: center;
  gap: 6px;
  overflow: hidden;
  font-size: 12px;
}
.asserted {
  color: var(--warning);
  font-size: 12px;
}
tr > td.menu {
  padding-inline: 0 8px;
}
</style>
