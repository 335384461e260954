<script setup lang="ts">
import { Refusal } from '@shared/base/refusal'
import { NButton } from 'naive-ui'
import { reactive, ref, shallowRef, watch } from 'vue'
import { asError, call, upload } from '../../api/client'
import { download, fileName } from '../../api/download'
import TextField from '../../components/form/TextField.vue'
import ModalDialog from '../../components/ModalDialog.vue'
import NoticeBox from '../../components/NoticeBox.vue'
import { useOpeningStore } from '../../stores/opening'
import { FIRST_PLANT, PLANT_LABELS, PLANT_PREFERENCE, plantFileOf, type PlantField, type PlantForm } from './plant-form'

const GROUPS: { text: string; fields: PlantField[]; rows?: number }[] = [
  {
    text: 'The next state is A·x + B·u. Type a row on each line, or paste from a spreadsheet.',
    fields: ['A', 'B'],
    rows: 4,
  },
  {
    text: 'The weights of the states, the inputs and the last state: a matrix, its diagonal or one number. The terminal cost may be “riccati”, or empty for Q.',
    fields: ['Q', 'R', 'terminal'],
    rows: 2,
  },
  { text: 'Hard limits. Inf, or an empty field, is no limit.', fields: ['inputs.lower', 'inputs.upper'] },
  { text: 'Soft limits, which cost their squared excess.', fields: ['states.lower', 'states.upper', 'states.weight'] },
  { text: 'The range of states for which the code is proved.', fields: ['start.lower', 'start.upper'] },
  {
    text: 'A state to steer to in place of 0. With both fields it is a range, and a second parameter of the code.',
    fields: ['reference', 'reference.upper'],
  },
]

const { saved } = defineProps<{ saved?: Partial<PlantForm> | null }>()
const emit = defineEmits<{ close: [] }>()
const opening = useOpeningStore()
const form = reactive({ ...FIRST_PLANT, ...saved })
const fault = shallowRef<Error>()
const busy = ref(false)
watch(form, () => (fault.value = undefined))

const faultIn = (field: string): string | undefined =>
  fault.value instanceof Refusal && fault.value.place.field === field ? fault.value.reason : undefined

/** Keeps what was typed, and shows a fault in the dialog. */
async function attempt(work: (text: string) => unknown): Promise<void> {
  busy.value = true
  try {
    await call('setPreference', { key: PLANT_PREFERENCE, value: { ...form } })
    await work(plantFileOf(form))
  } catch (thrown) {
    fault.value = asError(thrown)
  } finally {
    busy.value = false
  }
}

async function open(text: string): Promise<void> {
  await opening.openPlant(await upload(new File([text], 'plant.json')))
  emit('close')
}

const save = (text: string): void => download(fileName(form.name || 'plant', 'json'), text, 'application/json')
</script>

<template>
  <ModalDialog
    title="Type a plant"
    confirm="Generate"
    :width="760"
    :busy
    @confirm="attempt(open)"
    @close="$emit('close')"
  >
    <div class="across">
      <TextField v-model="form.name" :label="PLANT_LABELS.name" />
      <TextField v-model="form.horizon" :label="PLANT_LABELS.horizon" :error="faultIn('horizon')" />
    </div>
    <div v-for="{ text, fields, rows } in GROUPS" :key="text">
      <div class="across">
        <TextField
          v-for="field in fields"
          :key="field"
          v-model="form[field]"
          :label="PLANT_LABELS[field]"
          :rows
          :error="faultIn(field)"
        />
      </div>
      <p class="muted small">{{ text }}</p>
    </div>
    <NoticeBox v-if="fault && !Object.keys(PLANT_LABELS).some(faultIn)" tone="danger">{{
      fault instanceof Refusal ? fault.reason : fault.message
    }}</NoticeBox>
    <template #footer><NButton @click="attempt(save)">Save as a file</NButton></template>
  </ModalDialog>
</template>

<style scoped>
.across {
  display: grid;
  grid-auto-columns: minmax(0, 1fr);
  grid-auto-flow: column;
  gap: 12px;
  margin-bottom: 4px;
}
</style>
