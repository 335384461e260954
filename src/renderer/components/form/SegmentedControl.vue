<script setup lang="ts" generic="T extends string">
import { useId } from 'vue'
import type { Option } from '../../labels'
import SymbolText from '../SymbolText.vue'

defineProps<{ label: string; options: readonly Option<T>[] }>()
const model = defineModel<T>({ required: true })
const group = useId()
</script>

<template>
  <div class="segments" role="radiogroup" :aria-label="label">
    <label v-for="option in options" :key="option.value">
      <input v-model="model" type="radio" :name="group" :value="option.value" /><SymbolText :text="option.label" />
    </label>
  </div>
</template>

<style scoped>
.segments {
  display: inline-flex;
  padding: 2px;
  border-radius: var(--radius);
  background: var(--sunken);
}
label {
  position: relative;
  flex: auto;
  padding: 3px 10px;
  border-radius: 5px;
  color: var(--muted);
  font-size: 13px;
  font-weight: 500;
  text-align: center;
  white-space: nowrap;
}
input {
  position: absolute;
  inset: 0;
  width: 100%;
  height: 100%;
  margin: 0;
  border-radius: inherit;
  appearance: none;
  cursor: pointer;
}
label:has(:checked) {
  background: var(--surface);
  box-shadow: 0 0 0 1px var(--border);
  color: var(--text);
}
</style>
