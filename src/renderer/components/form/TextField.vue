<script setup lang="ts">
import { useTemplateRef, watchEffect } from 'vue'
import FormField, { type FieldProps } from './FormField.vue'

const props = defineProps<
  FieldProps & {
    placeholder?: string
    rows?: number
    required?: boolean
    /** An error that also keeps a form around the field from being submitted. */
    invalid?: string
  }
>()
const model = defineModel<string | undefined>()
const input = useTemplateRef('input')

watchEffect(() => input.value?.setCustomValidity(props.invalid ?? ''))
</script>

<template>
  <FormField v-slot="{ control }" :label :symbol :hint :error="invalid ?? error" :hide-label>
    <textarea v-if="rows" v-model="model" v-bind="control" class="control" :rows :placeholder :required />
    <input
      v-else
      ref="input"
      v-model="model"
      v-bind="control"
      class="control"
      :placeholder
      :required
      autocomplete="off"
    />
  </FormField>
</template>
