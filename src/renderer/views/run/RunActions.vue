<script setup lang="ts">
import { Ellipsis, Square } from '@lucide/vue'
import type { RunDetail } from '@shared/api/contract'
import { isSolve } from '@shared/report/figures/facts'
import type { Figure } from '@shared/report/figures/figure'
import { runReport } from '@shared/report/figures/report'
import { NButton } from 'naive-ui'
import { computed, ref } from 'vue'
import { useRouter } from 'vue-router'
import { call } from '../../api/client'
import { download, fileName } from '../../api/download'
import MenuButton, { type MenuItem } from '../../components/MenuButton.vue'
import { useAction } from '../../composables/use-action'
import { useDraftStore } from '../../stores/draft'
import CompareMethods from '../compare/CompareMethods.vue'
import AnnotateDialog from '../history/AnnotateDialog.vue'
import { deleteWithUndo } from '../history/deleting'
import { downloadsOf, draftToChange } from '../history/run-actions'
import { answerExports } from './answer-exports'
import { solveExactly } from './use-run'

const { detail, figures } = defineProps<{ detail: RunDetail; figures: Record<string, Figure> }>()
const emit = defineEmits<{ changed: [] }>()
const drafts = useDraftStore()
const router = useRouter()

const run = computed(() => detail.summary)
const solves = computed(() => detail.result && isSolve(detail.result))
const isAnnotating = ref(false)
const stop = useAction(() => call('stopRun', { id: run.value.id }))

async function study(path: string): Promise<void> {
  drafts.replace(draftToChange(detail))
  await router.push(path)
}

async function remove(): Promise<void> {
  const ids = [run.value.id]
  await router.push('/history')
  await deleteWithUndo(ids)
}

const exports = computed<MenuItem[]>(() => [
  {
    label: 'Download a report as HTML',
    disabled: !detail.result,
    action: () => download(fileName(run.value.name, 'html'), runReport(detail, detail.result!, figures), 'text/html'),
  },
  ...answerExports(detail, ['solution', 'constraints', 'fitted']),
  ...downloadsOf(run.value),
])

const others = computed<MenuItem[]>(() => [
  { label: 'Name, tags and notes…', action: () => (isAnnotating.value = true) },
  { label: 'Compare with other runs', action: () => router.push(`/compare?runs=${run.value.id}`) },
  ...(solves.value ? [] : [{ label: 'Solve the problem', action: () => solveExactly(detail) }]),
  { label: 'Plan for an accuracy', action: () => study('/bounds?tab=planner') },
  { label: 'Sweep over its settings', action: () => study('/sweeps') },
  ...(run.value.sweepId
    ? [{ label: 'Open its sweep', action: () => router.push(`/sweeps/${run.value.sweepId}`) }]
    : []),
  { label: 'Delete', disabled: run.value.status === 'running' || Boolean(run.value.deletedAt), action: remove },
])
</script>

<template>
  <MenuButton label="More" :items="others" :icon="Ellipsis" />
  <CompareMethods :detail />
  <MenuButton label="Export" :items="exports" />
  <NButton v-if="run.status === 'running'" type="error" secondary :loading="stop.busy" @click="stop.run">
    <template #icon><Square :size="13" /></template>Stop
  </NButton>
  <NButton v-else type="primary" @click="drafts.edit(draftToChange(detail))">{{
    solves ? 'Study the method' : 'Run again with changes'
  }}</NButton>
  <AnnotateDialog v-if="isAnnotating" :run @saved="emit('changed')" @close="isAnnotating = false" />
</template>
