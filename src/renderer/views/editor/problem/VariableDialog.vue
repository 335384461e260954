<script setup lang="ts">
import { LIMITS } from '@shared/limits'
import { NButton } from 'naive-ui'
import { computed, ref } from 'vue'
import NumberField from '../../../components/form/NumberField.vue'
import SelectField from '../../../components/form/SelectField.vue'
import TextField from '../../../components/form/TextField.vue'
import ModalDialog from '../../../components/ModalDialog.vue'
import { useEditor } from '../use-editor'
import { freeName, nameFault, removeName, rename, setVariable } from './edits'

const PLAYERS = [
  { value: false, label: 'The minimiser' },
  { value: true, label: 'The maximiser' },
]

const { current } = defineProps<{ current?: string }>()
const emit = defineEmits<{ close: [] }>()
const { problem, isGame } = useEditor()

const name = ref(current ?? freeName(problem.value, 'xyzuvw'))
const length = ref(current ? problem.value.variables[current] : 1)
const maximises = ref(problem.value.maximizeOver?.some((other) => other === current) ?? false)
const fault = computed(() => nameFault(problem.value, name.value, current))

function apply(): void {
  const renamed = current ? rename(problem.value, current, name.value) : problem.value
  problem.value = setVariable(renamed, name.value, length.value, maximises.value)
  emit('close')
}

function remove(removed: string): void {
  problem.value = removeName(problem.value, removed)
  emit('close')
}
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
