<script setup lang="ts">
import { parseCell } from '@shared/table/typed'
import { computed, ref, useTemplateRef, watch, watchEffect } from 'vue'
import { numberText } from '../../../components/form/number-text'

const model = defineModel<number>({ required: true })
const input = useTemplateRef('input')
const text = ref(numberText(model.value))
const value = computed(() => parseCell(text.value))

watch(model, (next) => {
  if (next !== value.value) text.value = numberText(next)
})
watch(value, (next) => {
  if (next !== undefined) model.value = next
})
watchEffect(() =>
  input.value?.setCustomValidity(value.value === undefined ? 'Enter a number, such as 0.5 or 1/3.' : ''),
)
</script>

<template>
  <input
    ref="input"
    v-model="text"
    class="control number"
    :aria-invalid="value === undefined"
    autocomplete="off"
    @focus="input?.select()"
  />
</template>

<style scoped>
.control {
  width: 72px;
  min-height: 30px;
  padding: 2px 8px;
  text-align: right;
}
</style>
