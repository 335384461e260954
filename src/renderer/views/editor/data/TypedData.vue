<script setup lang="ts">
import { describeData } from '@shared/report/describe-data'
import type { DataSpec } from '@shared/experiment/schema'
import { computed, ref, watchEffect } from 'vue'
import { asError } from '../../../api/client'
import TextField from '../../../components/form/TextField.vue'
import { gridText, parseGrid } from './grid-text'

const MOST_EDITABLE = 20_000

const { initial } = defineProps<{ initial?: DataSpec }>()
/** Undefined while the text is not data. */
const emit = defineEmits<{ change: [spec: DataSpec | undefined] }>()

/** Undefined for data that is sparse, infinite or too long to type over; it is kept until something replaces it. */
function textOf(spec: DataSpec | undefined): string | undefined {
  const cells = [spec].flat(2)
  if (cells.length > MOST_EDITABLE || !cells.every((cell) => typeof cell === 'number')) return undefined
  return gridText(Array.isArray(spec) && Array.isArray(spec[0]) ? (spec as number[][]) : [cells])
}

const original = textOf(initial) ?? ''
const text = ref(original)

/** One number is a scalar, and one row or one column is a vector. */
const reading = computed((): { spec?: DataSpec; error?: string } => {
  if (text.value === original) return { spec: initial }
  try {
    const { rows } = parseGrid(text.value)
    const cells = rows.flat()
    if (rows.length > 1 && rows[0].length > 1) return { spec: rows }
    return { spec: cells.length === 1 ? cells[0] : cells }
  } catch (thrown) {
    return { error: asError(thrown).message }
  }
})
watchEffect(() => emit('change', reading.value.spec))
</script>

<template>
  <TextField
    v-model="text"
    label="Numbers"
    :rows="7"
    placeholder="One number, a list, or one row of a matrix on each line. A paste from a spreadsheet works too."
    :error="reading.error"
    :hint="reading.spec === undefined ? undefined : `Read as: ${describeData(reading.spec).replace('= ', '')}`"
  />
</template>
