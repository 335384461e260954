<script setup lang="ts">
import type { Against } from '@shared/report/figures/theory-figures'
import LogSlider from '../../components/form/LogSlider.vue'
import NumberField from '../../components/form/NumberField.vue'
import SegmentedControl from '../../components/form/SegmentedControl.vue'
import SelectField from '../../components/form/SelectField.vue'
import { optionsOf, SETTING_LABELS } from '../../labels'
import BoundColumn from './BoundColumn.vue'
import { useExplorer, type Family } from './use-explorer'

const FAMILIES = optionsOf<Family>({ exact: 'Theorems 1, 3, 5', inexact: 'Theorems 2, 4, 6', sharp: 'Sharp bounds' })
const AGAINST = optionsOf<Against>({ iterations: 'Iterations', alpha: 'Step', deltaC: 'Projection error' })
const ERRORS = [
  { name: 'subgradient', label: 'Subgradient error', symbol: '\\delta_f' },
  { name: 'projection', label: 'Projection error', symbol: '\\delta_C' },
  { name: 'inexactness', label: 'Inexactness', symbol: '\\Delta' },
] as const

const explorer = useExplorer()
</script>

<template>
  <section class="card controls" aria-label="Errors and run">
    <LogSlider
      v-for="{ name, label, symbol } in ERRORS"
      :key="name"
      v-model="explorer.errors[name]"
      :label
      :symbol
      :decades="[-12, 0]"
      allows-zero
    />
    <LogSlider v-model="explorer.iterations" label="Iterations" symbol="T" :decades="[1, 12]" integer />
    <NumberField v-model="explorer.alpha" label="Step" symbol="\alpha" placeholder="the best" positive class="short" />
    <NumberField
      v-model="explorer.accuracy"
      label="Accuracy"
      symbol="\varepsilon"
      placeholder="none"
      positive
      class="short"
    />
  </section>
  <div class="row choices">
    <SelectField v-model="explorer.family" label="Bounds" :options="FAMILIES" hide-label />
    <span class="muted small">against</span>
    <SegmentedControl v-model="explorer.against" label="Against" :options="AGAINST" />
    <label v-if="explorer.family !== 'sharp'" class="check push small">
      <input v-model="explorer.withPrinted" type="checkbox" />Show the printed statements beside the repaired ones
    </label>
  </div>
  <div class="columns"><BoundColumn v-for="(_, setting) in SETTING_LABELS" :key="setting" :setting /></div>
</template>

<style scoped>
.controls {
  display: grid;
  grid-template-columns: repeat(4, minmax(0, 1fr)) 84px 84px;
  align-items: start;
  gap: 18px;
  padding: 10px 14px 12px;
}
.short {
  gap: 1px;
}
.short :deep(.control) {
  min-height: 28px;
  padding: 2px 7px;
  font-size: 13px;
}
.choices {
  margin-block: -4px;
}
.columns {
  display: grid;
  grid-template-columns: repeat(3, minmax(0, 1fr));
  gap: 0 12px;
}
@media (width < 1000px) {
  .controls {
    grid-template-columns: repeat(3, minmax(0, 1fr));
    row-gap: 8px;
  }
}
</style>
