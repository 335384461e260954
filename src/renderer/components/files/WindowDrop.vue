<script setup lang="ts">
import { Upload } from '@lucide/vue'
import { useWindowDrop } from '../../composables/use-window-drop'
import { useOpeningStore } from '../../stores/opening'

const label = useWindowDrop({ label: 'Drop the file to open it', take: useOpeningStore().open })
</script>

<template>
  <div v-if="label" class="frame">
    <strong class="row"><Upload :size="18" />{{ label }}</strong>
  </div>
</template>

<style scoped>
.frame {
  position: fixed;
  z-index: 5000;
  display: grid;
  inset: 6px;
  place-items: end center;
  border: 2px dashed var(--accent);
  border-radius: var(--radius-large);
  pointer-events: none;
}
strong {
  margin-bottom: 32px;
  padding: 10px 18px;
  border: 1px solid var(--accent);
  border-radius: var(--radius-large);
  background: var(--accent-soft);
  color: var(--accent);
}
</style>
