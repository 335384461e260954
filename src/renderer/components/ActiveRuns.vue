<script setup lang="ts">
import { useThrottleFn } from '@vueuse/core'
import { call } from '../api/client'
import { useServerEvents } from '../api/events'
import { useLoad } from '../composables/use-load'
import ProgressBar from './ProgressBar.vue'
import RunName from './RunName.vue'

const { data, reload } = useLoad(() => call('listRuns', { status: 'running', limit: 3 }))
useServerEvents(useThrottleFn(reload, 1000, true))
</script>

<template>
  <section v-if="data?.total" class="active small" aria-label="Runs in progress">
    <p class="muted">{{ data.total }} running</p>
    <RouterLink v-for="run in data.runs" :key="run.id" :to="`/runs/${run.id}`">
      <RunName :name="run.name" />
      <ProgressBar :label="run.name" :done="run.iterations" :total="run.plannedIterations" aria-hidden="true" />
    </RouterLink>
  </section>
</template>

<style scoped>
.active {
  display: grid;
  gap: 6px;
  padding: 12px 9px 0;
  border-top: 1px solid var(--border);
}
a {
  display: grid;
  gap: 3px;
  color: var(--text);
  text-decoration: none;
}
</style>
