<script setup lang="ts">
import { LIMITS } from '@shared/base/limits'
import { NButton } from 'naive-ui'
import { ref } from 'vue'
import NumberField from '../../../components/form/NumberField.vue'
import SelectField from '../../../components/form/SelectField.vue'
import TextField from '../../../components/form/TextField.vue'
import ModalDialog from '../../../components/ModalDialog.vue'
import { useEditor } from '../use-editor'
import { setVariable } from './edits'
import { useNamedEntry } from './use-named-entry'

const PLAYERS = [
  { value: false, label: 'The minimiser' },
  { value: true, label: 'The maximiser' },
]

const { current, proposed } = defineProps<{ current?: string; proposed?: string }>()
const emit = defineEmits<{ close: [] }>()
const { problem, isGame } = useEditor()

const { name, fault, save, remove } = useNamedEntry(current, proposed ? [proposed] : 'xyzuvw', () => emit('close'))
const length = ref(current ? problem.value.variables[current] : 1)
const maximises = ref(problem.value.maximizeOver?.some((other) => other === current) ?? false)

const apply = (): void => save((renamed, key) => setVariable(renamed, key, length.value, maximises.value))
</script>

<template>
  <ModalDialog
    :title="current ? `Variable ${current}` : 'New variable'"
    confirm="Apply"
    :disabled="Boolean(fault)"
    @confirm="apply"
    @close="emit('close')"
  >
    <div class="fields">
      <TextField v-model="name" label="Name" :error="fault" />
      <NumberField v-model="length" label="Number of entries" :max="LIMITS.variables" positive integer required />
      <SelectField v-if="isGame" v-model="maximises" label="Chosen by" :options="PLAYERS" />
    </div>
    <template #footer
      ><NButton v-if="current" type="error" quaternary @click="remove(current)">Remove</NButton></template
    >
  </ModalDialog>
</template>
