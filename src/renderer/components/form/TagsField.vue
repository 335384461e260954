<script setup lang="ts">
import { ref, watch } from 'vue'
import TextField from './TextField.vue'

const { label = 'Tags' } = defineProps<{ label?: string }>()
const model = defineModel<string[] | undefined>()
const text = ref(model.value?.join(', ') ?? '')

watch(text, () => (model.value = [...new Set(text.value.split(',').map((tag) => tag.trim()))].filter(Boolean)))
</script>

<template>
  <TextField v-model="text" :label hint="Separate tags with commas." />
</template>
