<script setup lang="ts">
import type { Range } from '@shared/report/figures/figure'
import type { Layout } from '@shared/report/figures/layout'
import type { Position } from '@shared/report/figures/marks'
import { CANVAS, type Theme } from '@shared/report/figures/palette'
import type { Readout } from '@shared/report/figures/readout'
import { Chart, Filler, LinearScale, LineElement, LogarithmicScale, PointElement, ScatterController } from 'chart.js'
import { computed, onBeforeUnmount, onMounted, shallowRef, triggerRef, useTemplateRef, watch } from 'vue'
import ChartTooltip from './ChartTooltip.vue'
import { datasetsOf } from './datasets'
import { chartOptions } from './options'
import { painters } from './painters'
import { useDragBox } from './use-drag-box'

Chart.register(ScatterController, LineElement, PointElement, LinearScale, LogarithmicScale, Filler)

/** An arrow key moves the pointer by this share of the plot. */
const KEY_STEP = 0.025
const ARROWS: Record<string, [number, number]> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
}

const props = defineProps<{
  layout: Layout
  theme: Theme
  label: string
  read: (pointer: Position) => Readout | null
}>()
/** Without ranges, the whole figure is wanted again. */
const emit = defineEmits<{ zoom: [ranges?: { x: Range; y: Range }] }>()
const canvas = useTemplateRef('canvas')
const chart = shallowRef<Chart<'scatter', Position[]>>()
/** From 0 to 1 along each axis. */
const pointer = shallowRef<Position>()

function draw(): void {
  if (!chart.value) return
  chart.value.data.datasets = datasetsOf(props.layout.marks)
  chart.value.options = chartOptions(props.layout, props.theme)
  chart.value.update()
}

onMounted(() => {
  const plugin = painters(() => ({ layout: props.layout, tickColor: CANVAS[props.theme].quiet }))
  const options = chartOptions(props.layout, props.theme)
  chart.value = new Chart(canvas.value!, {
    type: 'scatter',
    data: { datasets: datasetsOf(props.layout.marks) },
    options,
    // New data and a new size both move the place of the tooltip.
    plugins: [plugin, { id: 'tooltip-place', afterUpdate: () => triggerRef(chart) }],
  })
})
watch(() => props.layout, draw)
onBeforeUnmount(() => chart.value?.destroy())

function valueAt(axis: 'x' | 'y', fraction: number): number {
  const { left, width, bottom, height } = chart.value!.chartArea
  return chart.value!.scales[axis].getValueForPixel(
    axis === 'x' ? left + fraction * width : bottom - fraction * height,
  )!
}

const tooltip = computed(() => {
  if (!pointer.value || !chart.value) return undefined
  const readout = props.read({ x: valueAt('x', pointer.value.x), y: valueAt('y', pointer.value.y) })
  if (!readout) return undefined
  const { scales, chartArea } = chart.value
  const x = Math.min(Math.max(scales.x.getPixelForValue(readout.at.x), chartArea.left), chartArea.right)
  const hasRoomOnRight = canvas.value!.getBoundingClientRect().left + x < 0.55 * window.innerWidth
  return { readout, x, area: chartArea, side: hasRoomOnRight ? ('right' as const) : ('left' as const) }
})

function follow({ offsetX, offsetY, buttons }: MouseEvent): void {
  const { left, width, bottom, height } = chart.value!.chartArea
  const place = { x: (offsetX - left) / width, y: (bottom - offsetY) / height }
  pointer.value = buttons === 0 && [place.x, place.y].every((part) => part >= 0 && part <= 1) ? place : undefined
}

const drag = useDragBox(
  () => chart.value!.chartArea,
  ({ left, right, top, bottom }) => {
    const { x, y } = chart.value!.scales
    const between = (scale: typeof x, pixels: number[]): Range =>
      pixels.map((pixel) => scale.getValueForPixel(pixel)!).sort((a, b) => a - b) as Range
    emit('zoom', { x: between(x, [left, right]), y: between(y, [top, bottom]) })
  },
)

function onKey(event: KeyboardEvent): void {
  const { x, y } = pointer.value ?? { x: 1, y: 0.5 }
  const halved = (axis: 'x' | 'y', at: number): Range => [valueAt(axis, at / 2), valueAt(axis, (at + 1) / 2)]
  const moved = (at: number, by: number): number => Math.min(Math.max(at + KEY_STEP * by, 0), 1)
  const arrow = ARROWS[event.key]
  if (event.key === 'Escape') drag.cancel()
  if (event.ctrlKey || event.metaKey || event.altKey) return
  if (arrow) pointer.value = pointer.value ? { x: moved(x, arrow[0]), y: moved(y, arrow[1]) } : { x, y }
  else if (event.key === '+' || event.key === '=') emit('zoom', { x: halved('x', x), y: halved('y', y) })
  else if (event.key === '-' || event.key === '0') emit('zoom')
  else return
  event.preventDefault()
}
</script>

<template>
  <div class="plot">
    <canvas
      ref="canvas"
      role="img"
      tabindex="0"
      :aria-label="`${label}. Arrow keys read the values, plus zooms in, and 0 shows all.`"
      @pointerdown="drag.begin"
      @pointermove="drag.move"
      @pointerup="drag.end"
      @pointercancel="drag.cancel"
      @mousemove="follow"
      @mouseleave="pointer = undefined"
      @blur="pointer = undefined"
      @keydown="onKey"
      @dblclick="emit('zoom')"
    />
    <div v-if="drag.style" class="box" :style="drag.style" />
    <div aria-live="polite"><ChartTooltip v-if="tooltip" v-bind="tooltip" :theme /></div>
  </div>
</template>

<style scoped>
.plot {
  position: relative;
  min-width: 0;
}
.box {
  position: absolute;
  background: #7d879533;
  pointer-events: none;
}
canvas {
  position: absolute;
  cursor: crosshair;
}
</style>
