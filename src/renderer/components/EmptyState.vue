<script setup lang="ts">
import { Inbox } from '@lucide/vue'
import type { Component } from 'vue'

defineProps<{ title: string; text?: string; icon?: Component }>()
</script>

<template>
  <div class="empty">
    <span class="icon"><component :is="icon ?? Inbox" :size="22" /></span>
    <p>
      <strong>{{ title }}</strong>
    </p>
    <p v-if="text" class="text muted">{{ text }}</p>
    <div v-if="$slots.default" class="row buttons"><slot /></div>
  </div>
</template>

<style scoped>
.empty {
  display: grid;
  justify-items: center;
  gap: 4px;
  padding: 36px 16px;
  text-align: center;
}
.icon {
  display: flex;
  margin-bottom: 6px;
  padding: 11px;
  border-radius: 50%;
  background: var(--sunken);
  color: var(--muted);
}
.text {
  max-width: 480px;
  overflow-wrap: anywhere;
  white-space: pre-wrap;
}
.buttons {
  justify-content: center;
  margin-top: 10px;
}
</style>
