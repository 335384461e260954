<script setup lang="ts">
export type Tone = 'neutral' | 'accent' | 'good' | 'warning' | 'danger'

const { tone = 'neutral' } = defineProps<{ tone?: Tone }>()
</script>

<template>
  <span class="tag" :style="tone === 'neutral' ? {} : { background: `var(--${tone}-soft)`, color: `var(--${tone})` }">
    <slot />
  </span>
</template>

<style scoped>
.tag {
  display: inline-flex;
  flex: none;
  align-items: center;
  gap: 4px;
  padding: 1px 8px;
  border-radius: 999px;
  background: var(--sunken);
  color: var(--muted);
  font-size: 12px;
  font-weight: 500;
  white-space: nowrap;
}
</style>
