<script setup lang="ts">
import { Ellipsis } from '@lucide/vue'
import type { SweepSummary } from '@shared/api/contract'
import { ref } from 'vue'
import { call } from '../../api/client'
import { downloadExport, fileName } from '../../api/download'
import MenuButton, { type MenuItem } from '../../components/MenuButton.vue'
import NameDialog from '../../components/NameDialog.vue'
import { deleteWithUndo } from './deleting'

const { sweep } = defineProps<{ sweep: SweepSummary; label: string }>()
const emit = defineEmits<{ deleted: [] }>()
const isRenaming = ref(false)

const runIds = async (): Promise<string[]> =>
  (await call('listEntries', { ids: [sweep.id] })).flatMap(({ runId }) => runId ?? [])

const items: MenuItem[] = [
  { label: 'Rename…', action: () => (isRenaming.value = true) },
  {
    label: 'Download its results as CSV',
    action: async () => downloadExport('runs/csv', fileName(sweep.name, 'csv'), await runIds()),
  },
  {
    label: 'Download it as a library',
    action: async () => downloadExport('runs/library', fileName(sweep.name, 'sqlite'), [sweep.id, ...(await runIds())]),
  },
  { label: 'Delete', action: () => deleteWithUndo([sweep.id]).then(() => emit('deleted')) },
]
</script>

<template>
  <MenuButton :label :items :icon="Ellipsis" />
  <NameDialog
    v-if="isRenaming"
    title="Rename the sweep"
    :initial="sweep.name"
    :save="(name) => call('renameSweep', { id: sweep.id, name })"
    @close="isRenaming = false"
  />
</template>
