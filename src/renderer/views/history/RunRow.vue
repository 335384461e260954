<script setup lang="ts">
import { Ellipsis } from '@lucide/vue'
import type { RunSummary } from '@shared/api/contract'
import { formatDuration } from '@shared/report/figures/duration'
import { formatBound, formatCount, formatNumber } from '@shared/base/text'
import { computed } from 'vue'
import { call } from '../../api/client'
import MenuButton, { type MenuItem } from '../../components/MenuButton.vue'
import StatusTag from '../../components/StatusTag.vue'
import ToneTag from '../../components/ToneTag.vue'
import { formatDate, formatShortDate, guaranteeCaveats, SETTING_LABELS } from '../../labels'
import { downloadsOf, editAgain } from './run-actions'

const NONE = '–'

const props = defineProps<{ run: RunSummary }>()
const selected = defineModel<boolean>('selected', { required: true })
const emit = defineEmits<{ annotate: []; remove: [] }>()

const details = computed(() => {
  const { setting, kind, notes } = props.run
  return [setting && SETTING_LABELS[setting], kind === 'audit' && 'Audit', notes].filter(Boolean).join(' · ')
})

const actions = computed<MenuItem[]>(() => [
  { label: 'Run again with changes', action: () => editAgain(props.run) },
  { label: 'Name, tags and notes…', action: () => emit('annotate') },
  ...downloadsOf(props.run),
  props.run.status === 'running'
    ? { label: 'Stop', action: () => call('stopRun', { id: props.run.id }) }
    : { label: 'Delete', action: () => emit('remove') },
])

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
      <div class="caveats" :class="run.asserted ? 'caution' : 'muted'">{{ guaranteeCaveats(run).join(', ') }}</div>
    </td>
    <td class="number">{{ formatDuration(run.seconds) }}</td>
    <td class="number muted" :title="formatDate(run.createdAt)">{{ formatShortDate(run.createdAt) }}</td>
    <td class="menu"><MenuButton :label="`Actions for ${run.name}`" :items="actions" :icon="Ellipsis" /></td>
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
.caveats {
  font-size: 12px;
}
tr > td.menu {
  padding-inline: 0 8px;
}
</style>
