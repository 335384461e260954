<script setup lang="ts">
import { Save } from '@lucide/vue'
import { DAYS_TO_RESTORE, type Saved } from '@shared/api/contract'
import { call } from '../../api/client'
import EmptyState from '../../components/EmptyState.vue'
import LoadState from '../../components/LoadState.vue'
import SavedList from '../../components/SavedList.vue'
import { notifyWithUndo } from '../../composables/notify'
import { useAction } from '../../composables/use-action'
import { useLoad } from '../../composables/use-load'
import { useDraftStore } from '../../stores/draft'

const drafts = useDraftStore()
const { data, error, reload } = useLoad(async () => {
  const [problems, unsaved] = await Promise.all([call('listProblems', {}), call('listDrafts', {})])
  return { problems, unsaved: unsaved.filter(({ id }) => !drafts.isShowing(id)) }
})

const open = useAction(async ({ id }: Saved) => drafts.edit(await call('openProblem', { id }), { savedId: id }))
const recover = useAction(({ id }: Saved) => drafts.recover(id))

const remove = useAction(async ({ id, name }: Saved) => {
  const draft = await call('openProblem', { id })
  await call('deleteProblem', { id })
  notifyWithUndo(`Deleted “${name}”.`, (library) => call('saveProblem', { id, draft }, library).then(reload))
  await reload()
})

const discard = useAction(async ({ id, name }: Saved) => {
  const { state } = (await call('openDraft', { id })) ?? {}
  await call('deleteDraft', { id })
  if (state) notifyWithUndo(`Deleted a draft of “${name}”.`, () => call('saveDraft', { id, state }).then(reload))
  await reload()
})
</script>

<template>
  <LoadState v-slot="{ data: { problems, unsaved } }" :data :error @retry="reload">
    <EmptyState
      v-if="problems.length === 0"
      title="No saved problems"
      text="Save keeps a problem in the library without running it."
      :icon="Save"
    />
    <SavedList v-else label="Saved problems" :items="problems" @open="open.run" @remove="remove.run" />
    <section v-if="unsaved.length > 0">
      <h3>Unsaved drafts</h3>
      <p class="muted small">
        These were left in other tabs, or were replaced. Each is kept for {{ DAYS_TO_RESTORE }} days.
      </p>
      <SavedList label="Unsaved drafts" verb="Recover" :items="unsaved" @open="recover.run" @remove="discard.run" />
    </section>
  </LoadState>
</template>
