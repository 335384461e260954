<script setup lang="ts" generic="T">
import type { Option } from '../../labels'
import FormField, { type FieldProps } from './FormField.vue'

defineProps<FieldProps & { options: readonly (Option<T> & { disabled?: boolean })[]; disabled?: boolean }>()
const model = defineModel<T>()
</script>

<template>
  <FormField v-slot="{ control }" :label :symbol :hint :error :hide-label>
    <select
      v-bind="control"
      class="control"
      :disabled
      @change="model = options[($event.target as HTMLSelectElement).selectedIndex].value"
    >
      <option
        v-for="(option, index) in options"
        :key="index"
        :selected="option.value === model"
        :disabled="option.disabled"
      >
        {{ option.label }}
      </option>
    </select>
  </FormField>
</template>
