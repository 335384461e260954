<script setup lang="ts">
import { computed } from 'vue'
import { useRoute, useRouter } from 'vue-router'
import SegmentedControl from '../../components/form/SegmentedControl.vue'
import PageFrame from '../../components/PageFrame.vue'
import { optionsOf } from '../../labels'
import BoundExplorer from './BoundExplorer.vue'
import ProblemPlanner from './ProblemPlanner.vue'

const TABS = optionsOf({ explorer: 'Explore the bounds', planner: 'Plan a run' })
const SUBTITLES = {
  explorer: 'What the theory promises for any problem with these constants',
  planner: 'From the accuracy that you need to the run that reaches it',
}

const route = useRoute()
const router = useRouter()
const tab = computed({
  get: () => (route.query.tab === 'planner' ? 'planner' : 'explorer'),
  set: (next) => void router.replace({ query: { ...route.query, tab: next } }),
})
</script>

<template>
  <PageFrame title="Bounds and planner" :subtitle="SUBTITLES[tab]">
    <template #actions><SegmentedControl v-model="tab" label="Tool" :options="TABS" /></template>
    <ProblemPlanner v-if="tab === 'planner'" />
    <BoundExplorer v-else />
  </PageFrame>
</template>
