<script setup lang="ts">
import { Plus } from '@lucide/vue'
import { NButton } from 'naive-ui'
import { useEditor } from '../use-editor'

defineProps<{ noun: string; section: string; items: { name: string; detail: string }[] }>()
/** Without a name, the user wants to add one. */
defineEmits<{ open: [name?: string] }>()
const { faultAt } = useEditor()
</script>

<template>
  <div class="chips">
    <button
      v-for="{ name, detail } in items"
      :key="name"
      type="button"
      class="chip"
      :class="{ invalid: faultAt(`${section}.${name}`) }"
      :title="`Edit ${name}`"
      @click="$emit('open', name)"
    >
      <code>{{ name }}</code> <span class="muted small truncate">{{ detail }}</span>
    </button>
    <NButton size="small" type="primary" quaternary :aria-label="`Add ${noun}`" @click="$emit('open')">
      <template #icon><Plus :size="14" /></template>Add
    </NButton>
  </div>
</template>

<style scoped>
.chips {
  display: flex;
  flex-wrap: wrap;
  gap: 6px;
}
.chip {
  display: inline-flex;
  align-items: baseline;
  gap: 7px;
  max-width: 220px;
  padding: 4px 9px;
  border: 1px solid var(--border);
  border-radius: var(--radius);
  background: var(--page);
  color: inherit;
  font: inherit;
  cursor: pointer;
}
.chip:hover {
  border-color: var(--accent);
}
.chip.invalid {
  border-color: var(--danger);
  background: var(--danger-soft);
}
code {
  font-weight: 600;
}
</style>
