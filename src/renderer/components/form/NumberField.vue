<script setup lang="ts">
import { computed, ref, useTemplateRef, watch, watchEffect } from 'vue'
import FormField, { type FieldProps } from './FormField.vue'
import { numberFault, numberText, parseNumberText, type NumberRules } from './number-text'

const props = defineProps<FieldProps & NumberRules & { placeholder?: string; disabled?: boolean }>()
/** Undefined while the field is empty. Text that breaks a rule never reaches the model. */
const model = defineModel<number | undefined>()

const input = useTemplateRef('input')
const text = ref(numberText(model.value))
const fault = computed(() => numberFault(text.value, props))

watch(model, (value) => {
  if (value !== parseNumberText(text.value)) text.value = numberText(value)
})
// A form around the field then refuses to be submitted with the last good value in place of the text shown.
watchEffect(() => input.value?.setCustomValidity(fault.value ?? ''))

function onInput(event: Event): void {
  text.value = (event.target as HTMLInputElement).value
  if (!fault.value) model.value = parseNumberText(text.value)
}
</script>

<template>
  <FormField v-slot="{ control }" :label :symbol :hint :hide-label :error="fault ?? error">
    <input
      ref="input"
      v-bind="control"
      class="control"
      :value="text"
      :placeholder
      :disabled
      autocomplete="off"
      spellcheck="false"
      @input="onInput"
    />
  </FormField>
</template>
