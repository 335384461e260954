<script setup lang="ts">
import type { RunSummary } from '@shared/api/contract'
import { formatDuration } from '@shared/report/figures/duration'
import { formatCount } from '@shared/base/text'
import { computed } from 'vue'
import ProgressBar from '../../components/ProgressBar.vue'

const { run, solves } = defineProps<{ run: RunSummary; solves: boolean }>()

const text = computed(() => {
  const { iterations, plannedIterations, seconds } = run
  // An audit learns the length of its log only by reading it.
  if (run.kind === 'audit') return `${formatCount(iterations)} steps read`
  if (solves)
    return `Solving: ${formatCount(iterations)} steps in ${formatDuration(seconds)}, until the gap stops narrowing`
  const done = `${formatCount(iterations)} of ${formatCount(plannedIterations)}`
  if (iterations === 0) return done
  return `${done} · about ${formatDuration(Math.max(1, (seconds * (plannedIterations - iterations)) / iterations))} left`
})
</script>

<template>
  <div class="progress">
    <ProgressBar label="Progress of the run" :done="run.iterations" :total="solves ? 0 : run.plannedIterations" />
    <span class="muted small number" data-testid="progress">{{ text }}</span>
  </div>
</template>

<style scoped>
.progress {
  display: grid;
  grid-template-columns: 1fr minmax(340px, auto);
  align-items: center;
  gap: 14px;
  margin-block: -6px;
  text-align: right;
}
</style>
