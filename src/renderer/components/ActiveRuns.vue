<script setup lang="ts">
import { useThrottleFn } from '@vueuse/core'
import { call } from '../api/client'
import { useServerEvents } from '../api/events'
import { useLoad } from '../composables/use-load'

const { data, reload } = useLoad(() => call('listRuns', { status: 'running', limit: 3 }))
useServerEvents(useThrottleFn(reload, 1000, true))
</script>

<template>
  <section v-if="data?.total" class="active small" aria-label="Runs in progress">
    <p class="muted">{{ data.total }} running</p>
    <RouterLink v-for="run in data.runs" :key="run.id" :to="`/runs/${run.id}`">
      <span class="truncate">{{ run.name }}</span>
      <progress :value="run.iterations" :max="run.plannedIterations" aria-hidden="true" />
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
  color: var(--text);
  text-decoration: none;
}
progress {
  width: 100%;
  height: 10px;
  accent-color: var(--accent);
}
</style>
