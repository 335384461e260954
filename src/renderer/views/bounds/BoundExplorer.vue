<script setup lang="ts">
import { ChartSpline } from '@lucide/vue'
import type { BoundName } from '@shared/experiment/bounds'
import type { Setting } from '@shared/experiment/result'
import { boundsFigure, VARIATIONS, type Against } from '@shared/report/figures/theory-figures'
import { NButton } from 'naive-ui'
import { computed, ref } from 'vue'
import FigureChart from '../../charts/FigureChart.vue'
import EmptyState from '../../components/EmptyState.vue'
import LogSlider from '../../components/form/LogSlider.vue'
import NumberField from '../../components/form/NumberField.vue'
import SegmentedControl from '../../components/form/SegmentedControl.vue'
import MenuButton, { type MenuItem } from '../../components/MenuButton.vue'
import ConstantsDialog from './ConstantsDialog.vue'
import { initialExploration, SETTINGS } from './exploration'
import SavedFigures from './SavedFigures.vue'
import SettingCard from './SettingCard.vue'
import { useExplorer, useExplorerAddress } from './use-explorer'

const AGAINST = Object.entries(VARIATIONS).map(([value, { symbol }]) => ({ value: value as Against, label: symbol }))
const ERRORS = [
  { name: 'deltaC', label: 'Projection error', symbol: '\\delta_C' },
  { name: 'deltaF', label: 'Subgradient error', symbol: '\\delta_f' },
  { name: 'Delta', label: 'Inexactness', symbol: '\\Delta' },
] as const
const FAMILIES: Record<string, Record<Setting, BoundName[]>> = {
  'Theorems 1, 3, 5': { bounded: ['theorem1'], unbounded: ['theorem3'], game: ['theorem5'] },
  'Theorems 2, 4, 6': { bounded: ['theorem2'], unbounded: ['theorem4'], game: ['theorem6'] },
  'Sharp bounds': { bounded: ['sharp'], unbounded: ['sharpBest'], game: ['sharp'] },
  'Bounds for smooth problems': {
    bounded: ['smooth', 'contraction', 'descent', 'accelerated'],
    unbounded: [],
    game: ['extragradient'],
  },
}

const explorer = useExplorer()
useExplorerAddress()
const isTaking = ref(false)

const presets: MenuItem[] = [
  ...Object.entries(FAMILIES).map(([label, ticked]) => ({
    label,
    action: () => (explorer.ticked = structuredClone(ticked)),
  })),
  { label: 'Reset everything', action: () => Object.assign(explorer, initialExploration()) },
]
const figure = computed(() => {
  const scenarios = SETTINGS.flatMap(explorer.scenariosOf)
  return scenarios.length > 0 ? boundsFigure(scenarios, explorer) : undefined
})
</script>

<template>
  <div class="explorer">
    <div class="card padded stack tight stage">
      <div class="row">
        <span class="muted small" aria-hidden="true">Against</span>
        <SegmentedControl v-model="explorer.against" label="Against" :options="AGAINST" />
        <span class="push" />
        <SavedFigures />
        <MenuButton label="Presets" size="small" :items="presets" />
        <NButton size="small" @click="isTaking = true">Take constants…</NButton>
      </div>
      <FigureChart v-if="figure" v-model:adjustments="explorer.adjustments" :figure class="chart" />
      <EmptyState
        v-else
        title="No bound is ticked"
        text="Tick the bounds to draw, in any settings."
        :icon="ChartSpline"
      />
    </div>
    <div class="side">
      <section class="card conditions" aria-label="Errors and run">
        <LogSlider
          v-for="{ name, label, symbol } in ERRORS"
          :key="name"
          v-model="explorer.conditions[name]"
          :label
          :symbol
          :decades="[-12, 0]"
          allows-zero
          compact
        />
        <LogSlider
          v-model="explorer.conditions.iterations"
          label="Iterations"
          symbol="T"
          :decades="[1, 12]"
          integer
          compact
        />
        <div class="pair">
          <NumberField
            v-model="explorer.conditions.alpha"
            label="Step"
            symbol="\alpha"
            placeholder="the best"
            positive
          />
          <NumberField v-model="explorer.accuracy" label="Accuracy" symbol="\varepsilon" placeholder="none" positive />
        </div>
      </section>
      <SettingCard v-for="setting in SETTINGS" :key="setting" :setting />
      <label class="check small">
        <input v-model="explorer.withPrinted" type="checkbox" />Show the printed statements of Theorems 3, 4 and 6,
        which are false
      </label>
    </div>
    <ConstantsDialog v-if="isTaking" @close="isTaking = false" />
  </div>
</template>

<style scoped>
.explorer {
  display: grid;
  grid-template-columns: minmax(0, 1fr) 300px;
  align-items: start;
  gap: 12px;
}
/* The figure fills the window below the page's header, and stays there while the controls scroll. */
.stage {
  position: sticky;
  top: 20px;
  min-height: min(100vh - 104px, 860px);
}
.chart {
  flex: 1;
}
.side {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 10px;
}
.conditions {
  display: grid;
  gap: 2px;
  padding: 10px 14px 12px;
}
.pair {
  display: grid;
  grid-template-columns: 1fr 1fr;
  gap: 10px;
  margin-top: 2px;
}
.pair > * {
  gap: 0;
}
.pair :deep(label) {
  font-size: 12px;
  font-weight: 400;
}
.pair :deep(.control) {
  min-height: 28px;
  padding: 2px 7px;
  font-size: 13px;
}
</style>
