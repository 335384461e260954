<script setup lang="ts">
import { CircleAlert, CircleCheck, Info, TriangleAlert } from '@lucide/vue'

const ICONS = { accent: Info, good: CircleCheck, warning: TriangleAlert, danger: CircleAlert }

const { tone = 'accent' } = defineProps<{ tone?: keyof typeof ICONS }>()
</script>

<template>
  <div class="notice" :role="tone === 'danger' ? 'alert' : undefined" :style="{ background: `var(--${tone}-soft)` }">
    <component :is="ICONS[tone]" :size="16" :style="{ color: `var(--${tone})` }" />
    <div class="text"><slot /></div>
  </div>
</template>

<style scoped>
.notice {
  display: flex;
  gap: 8px;
  padding: 8px 12px;
  border-radius: var(--radius);
  font-size: 13px;
}
.notice > svg {
  margin-top: 2px;
}
.text {
  flex: 1;
  min-width: 0;
  overflow-wrap: anywhere;
}
</style>
