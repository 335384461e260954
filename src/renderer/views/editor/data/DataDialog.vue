<script setup lang="ts">
import type { FileKind, Upload } from '@shared/api/contract'
import type { DataSpec, RangeSpec } from '@shared/experiment/schema'
import { NButton } from 'naive-ui'
import { computed, ref, shallowRef } from 'vue'
import { upload } from '../../../api/client'
import DropZone from '../../../components/DropZone.vue'
import { isFileData, unusedFileName, withFile } from '../../../components/files/draft-files'
import SegmentedControl from '../../../components/form/SegmentedControl.vue'
import TextField from '../../../components/form/TextField.vue'
import ModalDialog from '../../../components/ModalDialog.vue'
import { useAction } from '../../../composables/use-action'
import { optionsOf } from '../../../labels'
import { useDraftStore } from '../../../stores/draft'
import { DATA_KINDS } from '../../../stores/opening'
import { setData, setRange } from '../problem/edits'
import { useNamedEntry } from '../problem/use-named-entry'
import { useEditor } from '../use-editor'
import FileData from './FileData.vue'
import RangeFields from './RangeFields.vue'
import TypedData from './TypedData.vue'

const SOURCES = optionsOf({ typed: 'Type or paste', file: 'From a file' })

const { current, proposed } = defineProps<{ current?: string; proposed?: string }>()
const emit = defineEmits<{ close: [] }>()
const drafts = useDraftStore()
const { draft, problem, faultAt } = useEditor()

const initial = current ? problem.value.data?.[current] : undefined
const initialFile = isFileData(initial) ? initial : undefined
const { name, fault, save, remove } = useNamedEntry(current, proposed ? [proposed] : 'AbcdBCQ', () => emit('close'))
const source = ref<'typed' | 'file'>(initialFile ? 'file' : 'typed')
const specs = { typed: shallowRef<DataSpec>(), file: shallowRef<DataSpec>() }
const spec = computed(() => specs[source.value].value)
const initialRange = current ? problem.value.parameters?.[current] : undefined
const range = shallowRef<RangeSpec | null | undefined>(initialRange)

function attachedFile(): Upload | undefined {
  const hash = initialFile && draft.value.files[initialFile.file]
  if (!hash) return undefined
  const kind: FileKind = initialFile.part ? 'libsvm' : /\.(np[yz]|mtx)$/i.test(initialFile.file) ? 'matrix' : 'table'
  return { name: initialFile.file, hash, kind }
}
const attached = attachedFile()
const file = shallowRef(attached)

const choose = useAction(async ([chosen]: File[]) => {
  const uploaded = await upload(chosen)
  if (!DATA_KINDS.includes(uploaded.kind)) throw new Error(`${chosen.name} is not a table or a matrix.`)
  file.value = { ...uploaded, name: unusedFileName(draft.value, uploaded) }
  source.value = 'file'
})

function apply(): void {
  if (source.value === 'file') drafts.change(withFile(draft.value, file.value!.name, file.value!.hash))
  save((renamed, key) => setRange(setData(renamed, key, spec.value!), key, range.value ?? undefined))
}
</script>

<template>
  <ModalDialog
    :title="current ? `Data ${current}` : 'New data'"
    confirm="Apply"
    :width="760"
    :disabled="Boolean(fault) || spec === undefined || range === null"
    @confirm="apply"
    @close="emit('close')"
  >
    <div class="top">
      <TextField v-model="name" label="Name" :error="fault ?? faultAt(`problem.data.${current}`)?.reason" />
      <SegmentedControl v-model="source" label="Source" :options="SOURCES" />
    </div>
    <div v-show="source === 'typed'">
      <TypedData :initial="initialFile ? undefined : initial" @change="specs.typed.value = $event" />
    </div>
    <div v-show="source === 'file'" class="stack tight">
      <FileData
        v-if="file"
        :key="file.hash"
        :upload="file"
        :initial="file === attached ? initialFile : undefined"
        @change="specs.file.value = $event"
      />
      <DropZone
        :label="file ? `Drop another file in place of ${file.name}` : 'Drop a data file here'"
        :hint="file ? undefined : 'CSV, Excel, NumPy, Matrix Market or LIBSVM'"
        claims-window
        :busy="choose.busy"
        @files="choose.run"
      />
    </div>
    <RangeFields :initial="initialRange" :spec @change="range = $event" />
    <template #footer
      ><NButton v-if="current" type="error" quaternary @click="remove(current)">Remove</NButton></template
    >
  </ModalDialog>
</template>

<style scoped>
.top {
  display: grid;
  grid-template-columns: 1fr auto;
  align-items: start;
  gap: 12px;
}
.top > :last-child {
  margin-top: 26px;
}
</style>
