<script setup lang="ts">
import NewProblem from '../../components/NewProblem.vue'
import PageFrame from '../../components/PageFrame.vue'
import PanelCard from '../../components/PanelCard.vue'
import { useDraftStore } from '../../stores/draft'
import DraftEditor from './DraftEditor.vue'
import SavedProblems from './SavedProblems.vue'

const drafts = useDraftStore()
</script>

<template>
  <DraftEditor v-if="drafts.draft" :key="drafts.opened" />
  <PageFrame v-else title="Editor" subtitle="State a problem as you would on paper">
    <NewProblem />
    <PanelCard title="Saved problems"><SavedProblems /></PanelCard>
  </PageFrame>
</template>
