<script setup lang="ts">
import { computed, useId } from 'vue'
import MathText from '../MathText.vue'

export interface FieldProps {
  label: string
  /** LaTeX, shown after the label. */
  symbol?: string
  hint?: string
  error?: string
  hideLabel?: boolean
}

const props = defineProps<FieldProps>()
const id = useId()

/** The attributes that tie the control in the slot to its label and its note. */
const control = computed(() => ({
  id,
  'aria-invalid': Boolean(props.error),
  'aria-describedby': props.error || props.hint ? `${id}-note` : undefined,
}))
</script>

<template>
  <div class="field">
    <div class="caption" :class="{ 'visually-hidden': hideLabel }">
      <label :for="id">{{ label }}</label>
      <MathText v-if="symbol" :latex="symbol" class="muted" />
    </div>
    <slot :control="control" />
    <p v-if="error" :id="`${id}-note`" class="error small" role="alert">{{ error }}</p>
    <p v-else-if="hint" :id="`${id}-note`" class="muted small">{{ hint }}</p>
  </div>
</template>

<style scoped>
.field {
  position: relative;
  display: flex;
  flex-direction: column;
  gap: 4px;
  min-width: 0;
}
.caption {
  display: flex;
  align-items: baseline;
  gap: 6px;
  height: 20px;
  font-size: 13px;
  white-space: nowrap;
}
label {
  font-weight: 500;
}
.error {
  color: var(--danger);
  overflow-wrap: anywhere;
}
</style>
