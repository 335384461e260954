<script setup lang="ts">
import { History, SearchX } from '@lucide/vue'
import type { RunSummary } from '@shared/api/contract'
import { countOf } from '@shared/base/text'
import { NButton } from 'naive-ui'
import { shallowRef, useTemplateRef, watch } from 'vue'
import { call } from '../../api/client'
import EmptyState from '../../components/EmptyState.vue'
import LoadState from '../../components/LoadState.vue'
import PageFrame from '../../components/PageFrame.vue'
import PanelCard from '../../components/PanelCard.vue'
import { notifyWithUndo } from '../../composables/notify'
import { useAction } from '../../composables/use-action'
import AnnotateDialog from './AnnotateDialog.vue'
import HistoryFilters from './HistoryFilters.vue'
import HistoryFooter from './HistoryFooter.vue'
import LibraryControls from './LibraryControls.vue'
import RunTable from './RunTable.vue'
import { useHistory, useHistoryQuery } from './use-history'
import { provideSelection } from './use-selection'

const history = useHistoryQuery()
const { data, error, reload } = useHistory()
const { ids: selected, forget } = provideSelection()
const annotating = shallowRef<RunSummary>()
const filters = useTemplateRef('filters')

watch(
  () => history.page,
  () => filters.value?.$el.scrollIntoView({ block: 'end' }),
)

const remove = useAction(async (ids: string[]) => {
  await call('deleteRuns', { ids })
  forget(ids)
  notifyWithUndo(`Deleted ${countOf(ids.length, 'run')}.`, () => call('restoreRuns', { ids }).then(reload))
  await reload()
})

async function showLibrary(): Promise<void> {
  forget(selected.value)
  history.clearFilters()
  await reload()
}
</script>

<template>
  <PageFrame title="History" subtitle="Every run and audit in the open library">
    <template #actions><LibraryControls @changed="showLibrary" /></template>
    <HistoryFilters ref="filters" :found="data" />
    <PanelCard flush>
      <LoadState v-slot="{ data: { rows, total, runCount } }" :data :error @retry="reload">
        <template v-if="total > 0">
          <RunTable :rows @annotate="annotating = $event" @remove="remove.run([$event])" />
          <HistoryFooter :total :run-count @remove="remove.run(selected)" />
        </template>
        <EmptyState v-else-if="history.isFiltered" title="No run matches" :icon="SearchX">
          <NButton @click="history.clearFilters">Clear the filters</NButton>
        </EmptyState>
        <EmptyState
          v-else
          title="No runs yet"
          text="Each run is kept here, with its data and its charts."
          :icon="History"
        >
          <NButton type="primary" @click="$router.push('/')">Try an example</NButton>
        </EmptyState>
      </LoadState>
    </PanelCard>
    <AnnotateDialog v-if="annotating" :run="annotating" @saved="reload" @close="annotating = undefined" />
  </PageFrame>
</template>
