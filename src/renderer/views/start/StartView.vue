<script setup lang="ts">
import { SETTING_LABELS } from '../../labels'
import { call } from '../../api/client'
import LoadState from '../../components/LoadState.vue'
import NewProblem from '../../components/NewProblem.vue'
import PageFrame from '../../components/PageFrame.vue'
import { useLoad } from '../../composables/use-load'
import ExampleGroup from './ExampleGroup.vue'
import RecentRuns from './RecentRuns.vue'

const { data, error, reload } = useLoad(() => call('listExamples', {}))
</script>

<template>
  <PageFrame
    title="Start"
    subtitle="Solve a convex problem or a game with inexact arithmetic, and see what is still guaranteed"
  >
    <div class="top">
      <NewProblem />
      <RecentRuns />
    </div>
    <LoadState v-slot="{ data: examples }" :data :error loading-text="Loading the examples…" @retry="reload">
      <ExampleGroup
        v-for="(_, setting) in SETTING_LABELS"
        :key="setting"
        :setting
        :examples="examples.filter((example) => example.setting === setting)"
      />
    </LoadState>
  </PageFrame>
</template>

<style scoped>
.top {
  display: grid;
  grid-template-columns: 3fr 2fr;
  gap: var(--gap);
}
</style>
