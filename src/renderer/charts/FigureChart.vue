<script setup lang="ts">
import { Download, ZoomOut } from '@lucide/vue'
import { isShown, type Adjustments, type Figure } from '@shared/report/figures/figure'
import { layOut } from '@shared/report/figures/layout'
import type { Position } from '@shared/report/figures/marks'
import { readAt, type Readout } from '@shared/report/figures/readout'
import { computed, watch } from 'vue'
import IconButton from '../components/IconButton.vue'
import MenuButton, { type MenuItem } from '../components/MenuButton.vue'
import SymbolText from '../components/SymbolText.vue'
import { themeName as theme } from '../composables/use-theme'
import ChartLegend from './ChartLegend.vue'
import ChartPlot from './ChartPlot.vue'
import { exportFigure } from './export'

const AXES = ['x', 'y'] as const

const { figure, height = 240 } = defineProps<{ figure: Figure; height?: number }>()
const adjustments = defineModel<Adjustments>('adjustments', { default: () => ({}) })

const layout = computed(() => layOut(figure, adjustments.value, theme.value))
const switchable = computed(() => AXES.filter((axis) => !figure[axis].categories && !figure[axis].fixedScale))

// Other axes make it another figure, and the old zoom would show nothing of it. A saved figure brings its own.
watch([() => `${figure.x.label} ${figure.y.label}`, adjustments], ([axes, now], [axesBefore, before]) => {
  if (axes !== axesBefore && now === before) adjustments.value = {}
})

function adjust(change: Adjustments): void {
  adjustments.value = { ...adjustments.value, ...change }
}

function switchScale(axis: 'x' | 'y'): void {
  const scale = layout.value[axis].scale === 'log' ? 'linear' : 'log'
  adjust({ scales: { ...adjustments.value.scales, [axis]: scale }, zoom: undefined })
}

function read(pointer: Position): Readout | null {
  const shown = figure.series.filter((series) => isShown(series, adjustments.value))
  return readAt(figure, shown, layout.value, pointer)
}

const exports: MenuItem[] = (['svg', 'pdf', 'png', 'csv'] as const).map((format) => ({
  label: `Save as ${format.toUpperCase()}`,
  action: () => exportFigure(format, figure, adjustments.value),
}))
</script>

<template>
  <figure :aria-label="figure.title">
    <div class="head">
      <slot name="heading"
        ><h2 class="truncate"><SymbolText :text="figure.title" /></h2
      ></slot>
      <div class="tools push">
        <slot name="tools" />
        <IconButton v-if="adjustments.zoom" label="Show all" :icon="ZoomOut" @click="adjust({ zoom: undefined })" />
        <button
          v-for="axis in switchable"
          :key="axis"
          type="button"
          class="scale"
          :aria-pressed="layout[axis].scale === 'log'"
          :title="`Switch the ${axis} axis between linear and logarithmic`"
          @click="switchScale(axis)"
        >
          log {{ axis }}
        </button>
        <MenuButton label="Export the chart" :items="exports" :icon="Download" />
      </div>
    </div>
    <p v-if="figure.caption" class="muted small caption"><SymbolText :text="figure.caption" /></p>
    <div class="frame" :class="{ plane: figure.plane }" :style="{ '--height': `${height}px` }">
      <SymbolText :text="layout.y.label" class="title upright truncate" />
      <ChartPlot :layout :theme :label="figure.title" :read @zoom="adjust({ zoom: $event })" />
      <SymbolText :text="layout.x.label" class="title below" />
    </div>
    <ChartLegend :layout @show="(key, shown) => adjust({ shown: { ...adjustments.shown, [key]: shown } })" />
    <p v-for="note in layout.notes" :key="note" class="note muted"><SymbolText :text="note" /></p>
  </figure>
</template>

<style scoped>
figure {
  display: flex;
  flex-direction: column;
  min-width: 0;
}
.head,
.tools {
  display: flex;
  align-items: center;
  gap: 4px;
}
.tools {
  flex: none;
  margin-right: -6px;
}
.scale {
  padding: 2px 7px;
  border: 1px solid var(--border);
  border-radius: 5px;
  background: none;
  color: var(--muted);
  font: inherit;
  font-size: 12px;
  cursor: pointer;
}
.scale[aria-pressed='true'] {
  border-color: transparent;
  background: var(--accent-soft);
  color: var(--accent);
}
.frame {
  display: grid;
  flex: 1;
  grid-template: minmax(var(--height), 1fr) auto / 18px minmax(0, 1fr);
  margin: 6px 0 4px;
}
.plane {
  grid-template: var(--height) auto / 18px minmax(0, calc(var(--height) + 36px));
  align-content: center;
  justify-content: center;
}
.title {
  font-size: 12px;
  text-align: center;
}
.upright {
  padding-top: 24px;
  rotate: 180deg;
  text-orientation: sideways;
  writing-mode: vertical-rl;
}
.below {
  grid-column: 2;
  padding-left: 30px;
}
.note {
  margin-top: 3px;
  font-size: 12px;
}
</style>
