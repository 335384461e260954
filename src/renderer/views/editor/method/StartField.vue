<script setup lang="ts">
import { computed, ref, watch } from 'vue'
import { asError } from '../../../api/client'
import TextField from '../../../components/form/TextField.vue'
import { describeLength } from '../data/describe'
import { gridText, parseList } from '../data/grid-text'
import { useEditor } from '../use-editor'

const props = defineProps<{ name: string; length: number }>()
const { field, faultAt } = useEditor()
const path = `problem.start.${props.name}`
const start = field<number | number[]>(path)
const text = ref(start.value === undefined ? '' : gridText([[start.value].flat()]))

const reading = computed((): { value?: number | number[]; fault?: string } => {
  try {
    const entries = parseList(text.value)
    return { value: entries.length > 1 ? entries : entries[0] }
  } catch (thrown) {
    return { fault: asError(thrown).message }
  }
})
watch(reading, ({ value, fault }) => {
  if (!fault) start.value = value
})
</script>

<template>
  <TextField
    v-model="text"
    :label="`Start of ${name}`"
    :placeholder="length === 1 ? 'a number' : `${describeLength(length)}, or one number for all`"
    :invalid="reading.fault"
    :error="faultAt(path)?.reason"
  />
</template>
