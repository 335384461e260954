<script setup lang="ts">
import { TEMPLATE_NAMES, type OpenOptions, type TemplateName, type Upload } from '@shared/api/contract'
import type { ReadOptions } from '@shared/experiment/schema'
import { TEMPLATES } from '@shared/report/templates/table'
import { computed, reactive, ref, shallowRef, watch } from 'vue'
import { asError, call } from '../../api/client'
import { useAction } from '../../composables/use-action'
import { useLoad } from '../../composables/use-load'
import { plainOptions } from '../../labels'
import { useOpeningStore } from '../../stores/opening'
import NumberField from '../form/NumberField.vue'
import SelectField from '../form/SelectField.vue'
import ModalDialog from '../ModalDialog.vue'
import FilePreviewPane from './FilePreviewPane.vue'

const TEMPLATE_OPTIONS = TEMPLATE_NAMES.map((value) => ({ value, label: TEMPLATES[value].title }))
const PARAMETERS = {
  quantile: { label: 'Quantile', symbol: '\\tau', max: 1 },
  penalty: { label: 'Penalty', symbol: '\\lambda' },
  radius: { label: 'Largest coefficient', title: 'The box that holds the standardised coefficients' },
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
  () => JSON.stringify(columns.value.map(({ name, numeric, predicts }) => [name, numeric, predicts])),
  () => {
    picked.value = usual.value
    target.value = columns.value.filter(({ numeric }) => numeric).at(isLibsvm ? 0 : -1)?.name
  },
)
watch(options, () => (refusal.value = undefined))

const create = useAction(() =>
  opening.openInEditor(props.upload, options.value).catch((thrown) => (refusal.value = asError(thrown))),
)
</script>

<template>
  <ModalDialog
    :title="`Make a problem from ${upload.name}`"
    confirm="Create the problem"
    :width="880"
    :disabled="!isReady"
    :busy="create.busy"
    @confirm="create.run"
    @close="$emit('close')"
  >
    <div class="stack tight">
      <div class="fields">
        <SelectField v-model="templateName" label="Problem" :options="TEMPLATE_OPTIONS" />
        <SelectField
          v-if="template.needsTarget"
          v-model="target"
          label="Column to predict"
          :options="plainOptions(columns.map(({ name }) => name))"
        />
        <NumberField
          v-for="name in template.options"
          :key="name"
          v-model="parameters[name]"
          v-bind="PARAMETERS[name]"
          :placeholder="String(template.defaults[name])"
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
  </ModalDialog>
</template>
