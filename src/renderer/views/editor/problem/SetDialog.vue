<script setup lang="ts">
import { computed, ref, shallowRef, watchEffect } from 'vue'
import SelectField from '../../../components/form/SelectField.vue'
import TextField from '../../../components/form/TextField.vue'
import FormulaText from '../../../components/FormulaText.vue'
import ModalDialog from '../../../components/ModalDialog.vue'
import { plainOptions } from '../../../labels'
import { useEditor } from '../use-editor'
import { SET_FORMS } from './set-forms'

const SETS = SET_FORMS.map((value) => ({ value, label: value.label }))

defineEmits<{ add: [constraints: string[]]; close: [] }>()
const { variables } = useEditor().problem.value

const form = shallowRef(SET_FORMS[0])
const variable = ref(Object.keys(variables)[0])
const values = ref<string[]>([])
const length = computed(() => variables[variable.value])
const constraints = computed(() =>
  form.value.write(
    variable.value,
    values.value.map((text) => text.trim()),
    length.value,
  ),
)

watchEffect(() => (values.value = form.value.parameters.map(({ initial }) => initial(length.value))))
</script>

<template>
  <ModalDialog
    title="Choose a set"
    confirm="Add"
    :disabled="!variable"
    @confirm="$emit('add', constraints)"
    @close="$emit('close')"
  >
    <div class="fields">
      <SelectField v-model="form" label="Set" :options="SETS" />
      <SelectField v-model="variable" label="Variable" :options="plainOptions(Object.keys(variables))" />
      <TextField v-for="({ label }, index) in form.parameters" :key="label" v-model="values[index]" :label required />
    </div>
    <p v-if="values.length > 0" class="muted small">
      Each may be a number, a list such as [1, 2], or the name of some data.
    </p>
    <div class="written stack tight"><FormulaText v-for="formula in constraints" :key="formula" :formula /></div>
  </ModalDialog>
</template>

<style scoped>
.written {
  align-items: center;
  padding: 14px;
  border-radius: var(--radius);
  background: var(--page);
}
</style>
