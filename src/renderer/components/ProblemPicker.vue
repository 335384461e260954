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

const sources = useLoad(async () => {
  const [problems, examples] = await Promise.all([call('listProblems', {}), call('listExamples', {})])
  const { draft } = drafts
  const ordered = props.prefersSweep ? examples.toSorted((a, b) => Number(b.hasSweep) - Number(a.hasSweep)) : examples
  return [
    ...(draft
      ? [{ label: `In the editor: ${draft.experiment.name || 'Untitled problem'}`, open: async () => draft }]
      : []),
    ...problems.map(({ id, name }) => ({ label: `Saved: ${name}`, open: () => call('openProblem', { id }) })),
    ...ordered.map(({ id, name }) => ({ label: `Example: ${name}`, open: () => call('openExample', { id }) })),
  ]
})
const chosen = ref(0)
const options = computed(() => (sources.data.value ?? []).map(({ label }, value) => ({ label, value })))
const opened = useLoad(async () => sources.data.value?.[chosen.value]?.open(), { watch: [sources.data, chosen] })
const error = computed(() => sources.error.value ?? opened.error.value)

watchEffect(() => (model.value = opened.loading.value || error.value ? undefined : opened.data.value))
</script>

<template>
  <SelectField v-model="chosen" label="Problem" :options :error="error?.message" />
</template>
