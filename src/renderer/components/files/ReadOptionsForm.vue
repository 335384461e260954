<script setup lang="ts">
import type { ReadOptions } from '@shared/experiment/schema'
import { computed } from 'vue'
import { optionsOf, plainOptions, withDefault, type Option } from '../../labels'
import SelectField from '../form/SelectField.vue'

interface Choice {
  key: keyof ReadOptions
  label: string
  options: Option<unknown>[]
}

const detected = (options: Option<unknown>[]): Option<unknown>[] => withDefault('Detect', options)

const CHOICES: Choice[] = [
  {
    key: 'header',
    label: 'First row',
    options: detected([
      { value: true, label: 'Column names' },
      { value: false, label: 'Data' },
    ]),
  },
  {
    key: 'totals',
    label: 'Last row',
    options: detected([
      { value: true, label: 'Totals' },
      { value: false, label: 'Data' },
    ]),
  },
  {
    key: 'labels',
    label: 'First column',
    options: detected([
      { value: true, label: 'Row labels' },
      { value: false, label: 'Data' },
    ]),
  },
  {
    key: 'decimal',
    label: 'Decimal mark',
    options: detected(optionsOf({ '.': 'Point: 1,234.5', ',': 'Comma: 1.234,5' })),
  },
  {
    key: 'delimiter',
    label: 'Between cells',
    options: detected(optionsOf({ ',': 'Comma', ';': 'Semicolon', '\t': 'Tab', ' ': 'Spaces', '|': 'Bar' })),
  },
  {
    key: 'encoding',
    label: 'Encoding',
    options: detected(
      plainOptions(['utf-8', 'utf-16le', 'windows-1250', 'windows-1251', 'windows-1252', 'shift_jis', 'gb18030']),
    ),
  },
]

const props = defineProps<{ sheets?: string[] }>()
const reading = defineModel<ReadOptions>({ required: true })

/** A workbook has sheets, and neither a delimiter nor an encoding. */
const choices = computed<Choice[]>(() =>
  props.sheets
    ? [
        { key: 'sheet', label: 'Sheet', options: withDefault('The first', plainOptions(props.sheets)) },
        ...CHOICES.filter(({ key }) => key !== 'delimiter' && key !== 'encoding'),
      ]
    : CHOICES,
)
</script>

<template>
  <div class="fields">
    <SelectField
      v-for="{ key, label, options } in choices"
      :key
      :model-value="reading[key]"
      :label
      :options
      @update:model-value="reading = { ...reading, [key]: $event }"
    />
  </div>
</template>
