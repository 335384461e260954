<script setup lang="ts" generic="T">
import { CircleAlert } from '@lucide/vue'
import { NButton, NSpin } from 'naive-ui'
import EmptyState from './EmptyState.vue'

defineProps<{ data: T | undefined; error?: Error; loadingText?: string }>()
defineEmits<{ retry: [] }>()
defineSlots<{ default?(props: { data: T }): unknown }>()
</script>

<template>
  <EmptyState v-if="error" role="alert" title="This could not be loaded" :text="error.message" :icon="CircleAlert">
    <NButton @click="$emit('retry')">Try again</NButton>
  </EmptyState>
  <div v-else-if="data === undefined" class="loading muted" role="status">
    <NSpin :size="18" aria-hidden="true" />{{ loadingText ?? 'Loading…' }}
  </div>
  <slot v-else :data="data" />
</template>

<style scoped>
.loading {
  display: flex;
  align-items: center;
  justify-content: center;
  gap: 10px;
  padding: 48px 16px;
}
</style>
