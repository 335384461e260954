<script setup lang="ts">
import { NButton } from 'naive-ui'
import type { Component } from 'vue'

defineProps<{ label: string; icon: Component }>()
</script>

<template>
  <NButton quaternary circle size="small" :aria-label="label" :title="label">
    <template #icon><component :is="icon" :size="16" class="muted" /></template>
  </NButton>
</template>
