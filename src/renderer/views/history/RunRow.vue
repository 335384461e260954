<script setup lang="ts">
import { Ellipsis } from '@lucide/vue'
import type { RunSummary, SweepGroup } from '@shared/api/contract'
import { formatDuration } from '@shared/report/figures/duration'
import { SOLVER_LABELS } from '@shared/report/figures/field-labels'
import { formatIterations, NONE } from '@shared/report/run-summary'
import { computed } from 'vue'
import { call } from '../../api/client'
import MenuButton, { type MenuItem } from '../../components/MenuButton.vue'
import RunFigure from '../../components/RunFigure.vue'
import RunName from '../../components/RunName.vue'
import StatusTag from '../../components/StatusTag.vue'
import ToneTag from '../../components/ToneTag.vue'
import { formatDate, formatShortDate, SETTING_LABELS } from '../../labels'
import ErrorsCell from './ErrorsCell.vue'
import { downloadsOf, editAgain } from './run-actions'
import { useSelection } from './use-selection'

/** `group` is given for a run that is listed under its sweep. */
const props = defineProps<{ run: RunSummary; group?: SweepGroup }>()
const emit = defineEmits<{ annotate: []; remove: [] }>()
const selection = useSelection()

const selected = computed({
  get: () => selection.has(props.run, props.group),
  set: (isTicked) => selection.set([props.run], isTicked, props.group),
})
const details = computed(() => {
  const { setting, notes } = props.run
  return [!props.group && setting && SETTING_LABELS[setting], notes].filter(Boolean).join(' · ')
})

const actions = computed<MenuItem[]>(() => [
  { label: 'Run again with changes', action: () => editAgain(props.run) },
  { label: 'Name, tags and notes…', action: () => emit('annotate') },
  ...downloadsOf(props.run),
  props.run.status === 'running'
    ? { label: 'Stop', action: () => call('stopRun', { id: props.run.id }) }
    : { label: 'Delete', action: () => emit('remove') },
])
</script>

<template>
  <tr :class="{ selected, nested: group }">
    <td><input v-model="selected" type="checkbox" :aria-label="`Select ${run.name}`" /></td>
    <td class="name">
      <RouterLink :to="`/runs/${run.id}`"
        ><RunName :name="run.name" :sweep-name="group?.sweep.name" wraps
      /></RouterLink>
      <div class="details muted">
        <span v-if="details" class="truncate" :title="details">{{ details }}</span>
        <ToneTag v-for="tag in run.tags" :key="tag" tone="accent">{{ tag }}</ToneTag>
      </div>
    </td>
    <td>{{ run.method ? SOLVER_LABELS[run.method] : 'Audit' }}</td>
    <td>{{ run.format ?? NONE }}</td>
    <ErrorsCell :errors="run.errors" />
    <td class="number">
      {{ formatIterations(run) }}
      <div class="muted second">{{ formatDuration(run.seconds) }}</div>
    </td>
    <RunFigure :run of="best" class="optional" />
    <RunFigure :run of="certifiedGap" />
    <RunFigure :run of="guarantee" />
    <td class="number" :title="formatDate(run.createdAt)">
      <div class="muted second">{{ formatShortDate(run.createdAt) }}</div>
      <StatusTag :status="run.status" />
    </td>
    <td class="menu"><MenuButton :label="`Actions for ${run.name}`" :items="actions" :icon="Ellipsis" /></td>
  </tr>
</template>
