<script setup lang="ts">
import type { Draft } from '@shared/api/contract'
import { computed, ref, watchEffect } from 'vue'
import { call } from '../api/client'
import { useLoad } from '../composables/use-load'
import { useDraftStore } from '../stores/draft'
import SelectField from './form/SelectField.vue'

const props = defineProps<{ prefersSweep?: boolean }>()
/** Undefined while the chosen problem loads. */
const model = defineModel<Draft | undefined>()
const drafts = useDraftStore()

const { draft } = drafts
const inEditor = draft
  ? [{ label: `In the editor: ${draft.experiment.name || 'Untitled problem'}`, open: async () => draft }]
  : []
const stored = useLoad(async () => {
  const [problems, examples] = await Promise.all([call('listProblems', {}), call('listExamples', {})])
  const ordered = props.prefersSweep ? examples.toSorted((a, b) => Number(b.hasSweep) - Number(a.hasSweep)) : examples
  return [
    ...problems.map(({ id, name }) => ({ label: `Saved: ${name}`, open: () => call('openProblem', { id }) })),
    ...ordered.map(({ id, name }) => ({ label: `Example: ${name}`, open: () => call('openExample', { id }) })),
  ]
})
const sources = computed(() => [...inEditor, ...(stored.data.value ?? [])])
const chosen = ref(0)
const options = computed(() => sources.value.map(({ label }, value) => ({ label, value })))
const source = computed(() => sources.value.at(chosen.value))
const opened = useLoad(async () => source.value?.open(), { watch: [source] })
const error = computed(() => opened.error.value ?? stored.error.value)

watchEffect(() => (model.value = opened.loading.value || opened.error.value ? undefined : opened.data.value))
</script>

<template>
  <SelectField v-model="chosen" label="Problem" :options :error="error?.message" />
</template>
