<script setup lang="ts">
import type { FileKind, FilePreview } from '@shared/api/contract'
import type { ReadOptions } from '@shared/experiment/schema'
import { countOf } from '@shared/base/text'
import { computed, watch } from 'vue'
import { plainOptions } from '../../labels'
import SelectField from '../form/SelectField.vue'
import LoadState from '../LoadState.vue'
import NoticeBox from '../NoticeBox.vue'
import WarningList from '../WarningList.vue'
import PreviewTable from './PreviewTable.vue'
import ReadOptionsForm from './ReadOptionsForm.vue'

const props = defineProps<{
  kind: FileKind
  preview?: FilePreview
  /** Why there is no preview. */
  error?: Error
  /** Why the columns, as picked, were refused. */
  refusal?: Error
  target?: string
  pickable: boolean
}>()
const picked = defineModel<string[]>('picked', { required: true })
const reading = defineModel<ReadOptions>('reading', { required: true })

const fault = computed(() => props.error ?? props.refusal)
const columnsWithGaps = computed(() =>
  (props.preview?.columns ?? []).filter(
    ({ name, missing }) => missing > 0 && [...picked.value, props.target].includes(name),
  ),
)
const dropsRows = computed({
  get: () => reading.value.missing === 'drop',
  set: (drops) => (reading.value = { ...reading.value, missing: drops ? 'drop' : undefined }),
})
const keys = computed(() => props.preview?.keys ?? [])
const key = computed({ get: () => reading.value.key, set: (next) => (reading.value = { ...reading.value, key: next }) })

// An archive of several arrays is read only with one of them named.
watch(keys, (names) => {
  if (names.length > 1) key.value ??= names.find((name) => /^x$/i.test(name)) ?? names[0]
})
</script>

<template>
  <div class="stack tight">
    <div v-if="keys.length > 1" class="fields">
      <SelectField v-model="key" label="Array of the archive" :options="plainOptions(keys)" />
    </div>
    <NoticeBox v-if="fault" tone="danger">{{ fault.message }}</NoticeBox>
    <LoadState v-if="!error" v-slot="{ data }" :data="preview" loading-text="Reading the file…">
      <WarningList :warnings="data.warnings" />
      <NoticeBox v-if="columnsWithGaps.length > 0" tone="warning">
        <p>Some rows have no value for {{ columnsWithGaps.map(({ name }) => `“${name}”`).join(', ') }}.</p>
        <label class="check"><input v-model="dropsRows" type="checkbox" />Leave those rows out</label>
      </NoticeBox>
      <PreviewTable v-model="picked" :preview="data" :target :pickable />
      <p class="muted small">
        {{ countOf(data.rowCount, 'row') }}, {{ countOf(data.columns.length, 'column') }}.
        <template v-if="pickable">Tick the columns to {{ target ? 'predict from' : 'use' }}.</template>
      </p>
    </LoadState>
    <ReadOptionsForm v-if="kind === 'table'" v-model="reading" :sheets="preview?.sheets" />
  </div>
</template>
