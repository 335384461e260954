<script setup lang="ts">
import { History, SearchX } from '@lucide/vue'
import type { RunSummary } from '@shared/api/contract'
import { NButton } from 'naive-ui'
import { shallowRef, useTemplateRef, watch } from 'vue'
import EmptyState from '../../components/EmptyState.vue'
import LoadState from '../../components/LoadState.vue'
import PanelCard from '../../components/PanelCard.vue'
import { useAction } from '../../composables/use-action'
import AnnotateDialog from './AnnotateDialog.vue'
import { deleteWithUndo } from './deleting'
import HistoryFilters from './HistoryFilters.vue'
import HistoryFooter from './HistoryFooter.vue'
import RunTable from './RunTable.vue'
import { useHistory, useHistoryQuery } from './use-history'
import { provideSelection } from './use-selection'

const history = useHistoryQuery()
const selection = provideSelection()
const { data, error, reload } = useHistory(selection.narrow)
const annotating = shallowRef<RunSummary>()
const filters = useTemplateRef('filters')

watch(
  () => history.page,
  () => filters.value?.$el.scrollIntoView({ block: 'end' }),
)

const remove = useAction((ids: string[]) => deleteWithUndo(ids).then(reload))
const removeTicked = useAction(async () => {
  // The list may still be that of the search before.
  await selection.narrow()
  await remove.run(selection.toDelete.value)
})
</script>

<template>
  <HistoryFilters ref="filters" :found="data" />
  <PanelCard flush>
    <LoadState v-slot="{ data: { rows, total, runCount } }" :data :error @retry="reload">
      <template v-if="total > 0">
        <RunTable :rows @annotate="annotating = $event" @remove="remove.run([$event])" />
        <HistoryFooter :total :run-count @remove="removeTicked.run" />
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
</template>
