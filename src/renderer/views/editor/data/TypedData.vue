<script setup lang="ts">
import { withoutHints } from '@shared/base/hints'
import { describeData } from '@shared/report/describe-data'
import type { DataSpec } from '@shared/experiment/schema'
import { parseGrid, type Comma } from '@shared/table/typed'
import { computed, ref, watch, watchEffect } from 'vue'
import { asError } from '../../../api/client'
import SelectField from '../../../components/form/SelectField.vue'
import TextField from '../../../components/form/TextField.vue'
import WarningList from '../../../components/WarningList.vue'
import { optionsOf, withDefault } from '../../../labels'
import { excerptOf, gridText } from './grid-text'

const MOST_EDITABLE = 20_000
const COMMAS = withDefault(
  'Detect',
  optionsOf<Comma>({ separator: 'Separates numbers', decimal: 'Is a decimal mark', thousands: 'Groups thousands' }),
)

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
const comma = ref<Comma>()
const hasInnerComma = computed(() => /\d,\d/.test(text.value))
watch(hasInnerComma, () => (comma.value = undefined))

/** One number is a scalar, and one row or one column is a vector. */
const reading = computed((): { spec?: DataSpec; hint?: string; notes?: string[]; error?: string } => {
  if (text.value === original)
    return { spec: initial, hint: initial === undefined ? undefined : `Now ${describeData(initial).replace('= ', '')}` }
  try {
    const { rows, notes, rowNames, columnNames } = parseGrid(text.value, { comma: comma.value })
    const cells = rows.flat()
    const names = rowNames || columnNames ? ', without the names' : ''
    if (cells.length === 1) return { spec: cells[0], notes, hint: `Read as the number ${gridText(rows)}${names}` }
    const spec = rows.length > 1 && rows[0].length > 1 ? rows : cells
    return { spec, notes, hint: `Read as ${describeData(spec)}: ${excerptOf(spec)}${names}` }
  } catch (thrown) {
    return { error: withoutHints(asError(thrown).message) }
  }
})
watchEffect(() => emit('change', reading.value.spec))
</script>

<template>
  <div class="stack tight">
    <TextField
      v-model="text"
      label="Numbers"
      :rows="7"
      placeholder="One number, a list, or one row of a matrix on each line. A paste from a spreadsheet works too."
      :error="reading.error"
      :hint="reading.hint"
    />
    <div v-if="hasInnerComma" class="fields">
      <SelectField v-model="comma" label="A comma between digits" :options="COMMAS" />
    </div>
    <WarningList :warnings="reading.notes ?? []" />
  </div>
</template>
