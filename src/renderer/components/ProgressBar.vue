<script setup lang="ts">
defineProps<{ label: string; done: number; total: number }>()
</script>

<template>
  <div
    class="track"
    role="progressbar"
    :aria-label="label"
    :aria-valuenow="done"
    aria-valuemin="0"
    :aria-valuemax="total"
  >
    <div :style="{ width: `${total > 0 ? Math.min(100, (100 * done) / total) : 0}%` }" />
  </div>
</template>

<style scoped>
.track {
  height: 6px;
  overflow: hidden;
  border-radius: 3px;
  background: var(--border);
}
.track > div {
  height: 100%;
  border-radius: inherit;
  background: var(--accent);
  transition: width 0.3s linear;
}
</style>
