<script setup lang="ts">
import { Save, Trash2 } from '@lucide/vue'
import type { SavedProblem } from '@shared/api/contract'
import { NButton } from 'naive-ui'
import { call } from '../../api/client'
import EmptyState from '../../components/EmptyState.vue'
import IconButton from '../../components/IconButton.vue'
import LoadState from '../../components/LoadState.vue'
import { notifyWithUndo } from '../../composables/notify'
import { useAction } from '../../composables/use-action'
import { useLoad } from '../../composables/use-load'
import { formatDate } from '../../labels'
import { useDraftStore } from '../../stores/draft'

const drafts = useDraftStore()
const { data, error, reload } = useLoad(() => call('listProblems', {}))

const open = useAction(async (id: string) => drafts.edit(await call('openProblem', { id }), { savedId: id }))

const remove = useAction(async ({ id, name }: SavedProblem) => {
  const draft = await call('openProblem', { id })
  await call('deleteProblem', { id })
  notifyWithUndo(`Deleted “${name}”.`, () => call('saveProblem', { id, draft }).then(reload))
  await reload()
})
</script>

<template>
  <LoadState v-slot="{ data: problems }" :data :error @retry="reload">
    <EmptyState
      v-if="problems.length === 0"
      title="No saved problems"
      text="Save keeps a problem in the library without running it."
      :icon="Save"
    />
    <table v-else class="table" aria-label="Saved problems">
      <tbody>
        <tr v-for="problem in problems" :key="problem.id">
          <th scope="row" class="truncate">{{ problem.name }}</th>
          <td class="number muted">{{ formatDate(problem.savedAt) }}</td>
          <td>
            <NButton size="small" :aria-label="`Open ${problem.name}`" @click="open.run(problem.id)">Open</NButton>
          </td>
          <td><IconButton :label="`Delete ${problem.name}`" :icon="Trash2" @click="remove.run(problem)" /></td>
        </tr>
      </tbody>
    </table>
  </LoadState>
</template>

<style scoped>
.table th {
  width: 100%;
  max-width: 0;
  padding-left: 0;
  font-weight: 500;
}
.table td {
  padding-inline: 8px 0;
}
</style>
