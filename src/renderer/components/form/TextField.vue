<script setup lang="ts">
import FormField, { type FieldProps } from './FormField.vue'

defineProps<FieldProps & { placeholder?: string; rows?: number; required?: boolean }>()
const model = defineModel<string | undefined>()
</script>

<template>
  <FormField v-slot="{ control }" :label :symbol :hint :error :hide-label>
    <textarea v-if="rows" v-model="model" v-bind="control" class="control" :rows :placeholder :required />
    <input v-else v-model="model" v-bind="control" class="control" :placeholder :required autocomplete="off" />
  </FormField>
</template>
