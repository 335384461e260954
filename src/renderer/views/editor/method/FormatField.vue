<script setup lang="ts">
import { computed } from 'vue'
import NumberField from '../../../components/form/NumberField.vue'
import SelectField from '../../../components/form/SelectField.vue'
import { plainOptions, withDefault } from '../../../labels'
import { useEditor } from '../use-editor'

const NAMED = ['float64', 'float32', 'float16', 'bfloat16', 'float8e4m3', 'float8e5m2']
const SIZED: Record<string, { label: string; first: string; fields: string[] }> = {
  float: { label: 'Float of any size', first: 'float(5,6)', fields: ['Exponent bits', 'Fraction bits'] },
  fixed: { label: 'Fixed point', first: 'fixed(16,12)', fields: ['Bits in all', 'Bits after the point'] },
}
const SIZED_NAME = /^(fixed|float)\(\s*(\d+)\s*,\s*(\d+)\s*\)$/

/** `unset` names what holds while the field is left out: one of the formats, or words for another field's. */
const { path, unset } = defineProps<{ path: string; label: string; unset: string }>()
const { field, faultAt } = useEditor()
const format = field<string>(path)

const options = withDefault(unset, [
  ...plainOptions(NAMED.filter((name) => name !== unset)),
  ...Object.entries(SIZED).map(([value, { label }]) => ({ value, label })),
])
const sized = computed(() => {
  const [, kind, ...bits] = SIZED_NAME.exec(format.value?.trim() ?? '') ?? []
  return kind ? { kind, bits: bits.map(Number) } : undefined
})
const choice = computed({
  get: () => sized.value?.kind ?? (format.value === unset ? undefined : format.value?.trim()),
  set: (next) => (format.value = next && (SIZED[next]?.first ?? next)),
})

function setBits(index: number, count: number): void {
  format.value = `${sized.value!.kind}(${sized.value!.bits.with(index, count).join()})`
}
</script>

<template>
  <div :class="{ 'fields sized': sized }" :data-format="path">
    <SelectField v-model="choice" :label :options :error="faultAt(path)?.reason" />
    <NumberField
      v-for="(caption, index) in sized ? SIZED[sized.kind].fields : []"
      :key="caption"
      :model-value="sized!.bits[index]"
      :label="caption"
      :min="0"
      :max="64"
      integer
      required
      @update:model-value="setBits(index, $event!)"
    />
  </div>
</template>

<style scoped>
.sized {
  grid-column: 1 / -1;
}
</style>
