<script setup lang="ts">
import { Upload } from '@lucide/vue'
import { NSpin } from 'naive-ui'
import { ref } from 'vue'
import { claimWindowDrop } from '../composables/use-window-drop'

const props = defineProps<{
  label: string
  hint?: string
  multiple?: boolean
  busy?: boolean
  /** It also takes the files that are dropped beside it. */
  claimsWindow?: boolean
}>()
const emit = defineEmits<{ files: [files: File[]] }>()
const isOver = ref(false)

function take(files: FileList | File[] | null | undefined): void {
  isOver.value = false
  if (files?.length && !props.busy) emit('files', [...files])
}

if (props.claimsWindow) claimWindowDrop({ label: props.label, take })

function onChange(event: Event): void {
  const input = event.target as HTMLInputElement
  take(input.files)
  // Otherwise choosing the same file again would raise no event.
  input.value = ''
}
</script>

<template>
  <label
    class="zone"
    :class="{ over: isOver }"
    @dragover.prevent="isOver = true"
    @dragleave="isOver = false"
    @drop.prevent="take($event.dataTransfer?.files)"
  >
    <input type="file" class="visually-hidden" :aria-label="label" :multiple @change="onChange" />
    <span class="icon"><NSpin v-if="busy" :size="20" aria-hidden="true" /><Upload v-else :size="20" /></span>
    <span>
      <strong>{{ label }}</strong> <span class="browse">or browse</span>
      <span v-if="hint" class="hint muted small">{{ hint }}</span>
    </span>
  </label>
</template>

<style scoped>
.zone {
  position: relative;
  display: flex;
  align-items: center;
  gap: 14px;
  padding: 16px 18px;
  border: 1.5px dashed var(--border-strong);
  border-radius: var(--radius-large);
  background: var(--surface);
  cursor: pointer;
}
.zone:hover,
.zone:has(:focus-visible),
.over {
  border-color: var(--accent);
  background: var(--accent-soft);
}
.zone:has(:focus-visible) {
  border-style: solid;
}
.icon {
  display: flex;
  padding: 10px;
  border-radius: 50%;
  background: var(--accent-soft);
  color: var(--accent);
}
.browse {
  color: var(--accent);
}
.hint {
  display: block;
}
</style>
