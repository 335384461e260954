<script setup lang="ts">
import type { Draft } from '@shared/api/contract'
import { computed, watchEffect } from 'vue'
import { call } from '../api/client'
import { useLoad } from '../composables/use-load'
import { useDraftStore } from '../stores/draft'
import SelectField from './form/SelectField.vue'

const props = defineProps<{ prefersSweep?: boolean }>()
/** Undefined while the chosen problem loads. */
const model = defineModel<Draft | undefined>()
/** Names the choice, for a view that keeps it. */
const chosen = defineModel<string | undefined>('chosen')
const drafts = useDraftStore()

const { draft } = drafts
const inEditor = draft
  ? [
      {
        value: 'editor',
        label: `In the editor: ${draft.experiment.name || 'Untitled problem'}`,
        open: async () => draft,
      },
    ]
  : []
const stored = useLoad(async () => {
  const [problems, examples] = await Promise.all([call('listProblems', {}), call('listExamples', {})])
  const ordered = props.prefersSweep ? examples.toSorted((a, b) => Number(b.hasSweep) - Number(a.hasSweep)) : examples
  return [
    ...problems.map(({ id, name }) => ({
      value: id,
      label: `Saved: ${name}`,
      open: () => call('openProblem', { id }),
    })),
    ...ordered.map(({ id, name }) => ({
      value: id,
      label: `Example: ${name}`,
      open: () => call('openExample', { id }),
    })),
  ]
})
const sources = computed(() => [...inEditor, ...(stored.data.value ?? [])])
const source = computed(() => {
  const named = sources.value.find(({ value }) => value === chosen.value)
  return named ?? (chosen.value && stored.loading.value ? undefined : sources.value.at(0))
})
const opened = useLoad(async () => source.value?.open(), { watch: [source] })
const error = computed(() => opened.error.value ?? stored.error.value)

watchEffect(() => (model.value = opened.loading.value || opened.error.value ? undefined : opened.data.value))
</script>

<template>
  <SelectField
    label="Problem"
    :model-value="source?.value"
    :options="sources"
    :error="error?.message"
    @update:model-value="chosen = $event"
  />
</template>
