<script setup lang="ts">
import { TABLE_TEMPLATES, type OpenOptions, type TemplateName, type Upload } from '@shared/api/contract'
import type { ReadOptions } from '@shared/experiment/schema'
import { TEMPLATES } from '@shared/report/templates/table'
import { computed, reactive, ref, shallowRef, watch } from 'vue'
import { call } from '../../api/client'
import { useLoad } from '../../composables/use-load'
import { plainOptions } from '../../labels'
import { useOpeningStore, type Purpose } from '../../stores/opening'
import NumberField from '../form/NumberField.vue'
import SelectField from '../form/SelectField.vue'
import FilePreviewPane from './FilePreviewPane.vue'
import PurposeDialog from './PurposeDialog.vue'

const TEMPLATE_OPTIONS = TABLE_TEMPLATES.map((value) => ({ value, label: TEMPLATES[value].title }))
const PARAMETERS = {
  quantile: { label: 'Quantile', symbol: '\\tau', max: 1 },
  penalty: { label: 'Penalty', symbol: '\\lambda' },
  radius: { label: 'Largest coefficient', hint: 'In standardised units. Leave it empty for the unrestricted fit.' },
}

const props = defineProps<{ upload: Upload }>()
defineEmits<{ close: [] }>()
const opening = useOpeningStore()

const isLibsvm = props.upload.kind === 'libsvm'
const templateName = ref<TemplateName>(isLibsvm ? 'svm' : 'median')
const target = ref<string>()
const picked = ref<string[]>([])
const parameters = reactive<Pick<OpenOptions, keyof typeof PARAMETERS>>({})
const reading = shallowRef<ReadOptions>({})
const refusal = shallowRef<Error>()
const preview = useLoad(() => call('previewFile', { upload: props.upload, options: reading.value }), {
  watch: [reading],
})

const template = computed(() => TEMPLATES[templateName.value])
const columns = computed(() => preview.data.value?.columns ?? [])
/** Another array of an archive can be the target, as y beside X. */
const otherArrays = computed(() => {
  const keys = preview.data.value?.keys ?? []
  return keys.length > 1 ? keys.filter((key) => key !== reading.value.key) : []
})
const targets = computed(() => [
  ...otherArrays.value.map((key) => ({ value: key, label: `The array ${key}` })),
  ...plainOptions(columns.value.map(({ name }) => name)),
])
const predictors = computed(() => picked.value.filter((name) => name !== target.value))
const usual = computed(() => columns.value.filter(({ predicts }) => predicts).map(({ name }) => name))
/** The usual columns need no naming, and then those past the preview's last are used too. */
const named = computed(() => {
  const expected = usual.value.filter((name) => name !== target.value)
  const isUsual = expected.length === predictors.value.length && expected.every((name) => picked.value.includes(name))
  return isUsual ? undefined : predictors.value
})
const isReady = computed(() => !preview.error.value && (!template.value.needsTarget || predictors.value.length > 0))

const options = computed<OpenOptions>(() => ({
  ...reading.value,
  ...Object.fromEntries(template.value.options.map((name) => [name, parameters[name]])),
  ...(template.value.needsTarget && { target: target.value, columns: named.value }),
  template: templateName.value,
}))

// The user's choices stand for as long as the columns do.
watch(
  () =>
    JSON.stringify([otherArrays.value, columns.value.map(({ name, numeric, predicts }) => [name, numeric, predicts])]),
  () => {
    picked.value = usual.value
    target.value =
      otherArrays.value.find((key) => /^y$/i.test(key)) ??
      columns.value.filter(({ numeric }) => numeric).at(isLibsvm ? 0 : -1)?.name
  },
)
watch(options, () => (refusal.value = undefined))

async function proceed(purpose: Purpose): Promise<void> {
  await opening.proceed(await call('openFile', { upload: props.upload, options: options.value }), purpose)
}
</script>

<template>
  <PurposeDialog
    :title="`Make a problem from ${upload.name}`"
    :width="880"
    :disabled="!isReady"
    :proceed
    @refused="refusal = $event"
    @close="$emit('close')"
  >
    <div class="stack tight">
      <div class="fields">
        <SelectField v-model="templateName" label="Problem" :options="TEMPLATE_OPTIONS" />
        <SelectField v-if="template.needsTarget" v-model="target" label="Column to predict" :options="targets" />
        <NumberField
          v-for="name in template.options"
          :key="name"
          v-model="parameters[name]"
          v-bind="PARAMETERS[name]"
          :placeholder="String(template.defaults[name] ?? 'no limit')"
          positive
        />
      </div>
      <p class="muted small">{{ template.summary }}</p>
    </div>
    <FilePreviewPane
      v-model:picked="picked"
      v-model:reading="reading"
      :kind="upload.kind"
      :preview="preview.data.value"
      :error="preview.error.value"
      :refusal
      :target="template.needsTarget ? target : undefined"
      :pickable="template.needsTarget"
    />
  </PurposeDialog>
</template>
