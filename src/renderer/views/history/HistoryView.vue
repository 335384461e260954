<script setup lang="ts">
import { DAYS_TO_RESTORE } from '@shared/api/contract'
import { watch } from 'vue'
import { openLibrary } from '../../api/library'
import SegmentedControl from '../../components/form/SegmentedControl.vue'
import PageFrame from '../../components/PageFrame.vue'
import { useQueryChoice } from '../../composables/use-query'
import { optionsOf } from '../../labels'
import DeletedList from './DeletedList.vue'
import HistoryList from './HistoryList.vue'
import LibraryControls from './LibraryControls.vue'
import { useHistoryQuery } from './use-history'

const VIEWS = optionsOf({ runs: 'Runs', deleted: 'Deleted' })
const SUBTITLES = {
  runs: 'Every run and audit in the open library',
  deleted: `What is deleted can be restored for ${DAYS_TO_RESTORE} days, and is in no export`,
}

const history = useHistoryQuery()
const view = useQueryChoice('view', () => VIEWS.map(({ value }) => value))
watch(openLibrary, history.clearFilters)
</script>

<template>
  <PageFrame title="History" :subtitle="SUBTITLES[view]">
    <template #actions>
      <SegmentedControl v-model="view" label="View" :options="VIEWS" />
      <LibraryControls @imported="history.clearFilters" />
    </template>
    <component :is="view === 'deleted' ? DeletedList : HistoryList" :key="openLibrary" />
  </PageFrame>
</template>
