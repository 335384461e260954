<script setup lang="ts">
import { NButton, NModal } from 'naive-ui'

const { width = 520 } = defineProps<{
  title: string
  /** The main button's text. Without it the dialog can only be closed. */
  confirm?: string
  disabled?: boolean
  busy?: boolean
  width?: number
}>()
defineEmits<{ confirm: []; close: [] }>()
</script>

<template>
  <NModal show :mask-closable="false" transform-origin="center" @update:show="$emit('close')">
    <div class="dialog" role="dialog" aria-modal="true" :aria-label="title" :style="{ width: `${width}px` }">
      <form @submit.prevent.stop="disabled || $emit('confirm')">
        <h2 class="truncate">{{ title }}</h2>
        <div class="inside stack"><slot /></div>
        <div class="buttons row">
          <slot name="footer" />
          <NButton class="push" @click="$emit('close')">{{ confirm ? 'Cancel' : 'Close' }}</NButton>
          <slot name="alternative" />
          <NButton v-if="confirm" type="primary" attr-type="submit" :disabled :loading="busy">{{ confirm }}</NButton>
        </div>
      </form>
    </div>
  </NModal>
</template>

<style scoped>
.dialog {
  max-width: calc(100vw - 48px);
  border: 1px solid var(--border);
  border-radius: 12px;
  background: var(--surface);
  color: var(--text);
}
form {
  display: flex;
  flex-direction: column;
  max-height: calc(100vh - 40px);
}
h2 {
  flex: none;
  padding: 16px 20px 8px;
  font-size: 16px;
}
.inside {
  padding: 6px 20px 18px;
  overflow-y: auto;
}
.inside > :deep(*) {
  flex: none;
}
.buttons {
  padding: 12px 20px;
  border-top: 1px solid var(--border);
}
</style>
