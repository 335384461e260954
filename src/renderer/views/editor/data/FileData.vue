<script setup lang="ts">
import type { Upload } from '@shared/api/contract'
import { readOptionsSchema, type FileData, type ReadOptions } from '@shared/experiment/schema'
import { computed, ref, shallowRef, watch, watchEffect } from 'vue'
import { call } from '../../../api/client'
import FilePreviewPane from '../../../components/files/FilePreviewPane.vue'
import SelectField from '../../../components/form/SelectField.vue'
import { useLoad } from '../../../composables/use-load'
import { optionsOf } from '../../../labels'

const PARTS = optionsOf({ features: 'The features', labels: 'The labels' })

const { upload, initial } = defineProps<{ upload: Upload; initial?: FileData }>()
const emit = defineEmits<{ change: [spec: FileData | undefined] }>()

const reading = shallowRef<ReadOptions>(readOptionsSchema.strip().parse(initial ?? {}))
const picked = ref<string[]>([])
const part = ref(initial?.part ?? 'features')
const standardize = ref(initial?.standardize ?? false)
const { data: preview, error } = useLoad(() => call('previewFile', { upload, options: reading.value }), {
  watch: [reading],
})

const columns = computed(() => preview.value?.columns ?? [])
const isTable = upload.kind === 'table'
const simplified = (name: string): string => name.trim().toLowerCase()

function nameOf(column: string | number): string {
  if (typeof column === 'number') return columns.value[column - 1]?.name ?? String(column)
  return columns.value.find(({ name }) => simplified(name) === simplified(column))?.name ?? column
}

watch(
  () => JSON.stringify(columns.value.map(({ name }) => name)),
  () => {
    const known = initial?.columns?.map(nameOf).filter((name) => columns.value.some((column) => column.name === name))
    picked.value = known ?? columns.value.filter(({ numeric }) => numeric).map(({ name }) => name)
  },
)

watchEffect(() => {
  if (!preview.value || error.value || (isTable && picked.value.length === 0)) return emit('change', undefined)
  const text = columns.value
    .filter(({ name, numeric }) => !numeric && picked.value.includes(name))
    .map(({ name }) => name)
  emit('change', {
    ...initial,
    ...reading.value,
    file: upload.name,
    standardize: standardize.value || undefined,
    ...(isTable && {
      columns: [...picked.value],
      indicators: text.length > 0 && !initial?.positive ? text : undefined,
    }),
    ...(upload.kind === 'libsvm' && { part: part.value }),
  })
})
</script>

<template>
  <FilePreviewPane
    v-model:picked="picked"
    v-model:reading="reading"
    :kind="upload.kind"
    :preview
    :error
    :pickable="isTable"
  />
  <p v-if="isTable && picked.length > 1" class="muted small truncate">In this order: {{ picked.join(', ') }}</p>
  <SelectField v-if="upload.kind === 'libsvm'" v-model="part" label="Part of the file" :options="PARTS" />
  <label class="check"
    ><input v-model="standardize" type="checkbox" />Standardise each column to mean 0 and deviation 1</label
  >
</template>
