<script setup lang="ts">
import { ChevronRight } from '@lucide/vue'
import { ref } from 'vue'

const props = defineProps<{ title: string; subtitle?: string; startsOpen?: boolean }>()
const isOpen = ref(props.startsOpen)
</script>

<template>
  <details class="card" :open="isOpen" @toggle="isOpen = ($event.target as HTMLDetailsElement).open">
    <summary>
      <ChevronRight :size="16" class="chevron" />
      <h2>{{ title }}</h2>
      <span class="muted small truncate">{{ subtitle }}</span>
    </summary>
    <div class="inside stack tight"><slot /></div>
  </details>
</template>

<style scoped>
summary {
  padding: 12px 16px 12px 12px;
}
h2 {
  flex: none;
}
.inside {
  padding: 0 16px 16px;
}
</style>
