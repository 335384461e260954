import type { PlacedAxis } from '@shared/report/figures/axis'
import type { Layout } from '@shared/report/figures/layout'
import { CANVAS, type Theme } from '@shared/report/figures/palette'
import { ticksOf, type Tick } from '@shared/report/figures/ticks'
import type { ChartOptions, Scale } from 'chart.js'
import { FONT } from './painters'

type ScaleOptions = NonNullable<ChartOptions<'scatter'>['scales']>[string]

const PIXELS_PER_TICK = { x: 70, y: 42 }
/** With these the plot is square in a canvas that is 36 pixels wider than high. */
const SQUARE_MARGINS = { x: { height: 28 }, y: { width: 56 } }

function scaleOptions(axis: PlacedAxis, side: 'x' | 'y', theme: Theme, isSquare = false): ScaleOptions {
  const colors = CANVAS[theme]
  let ticks: Tick[] = []
  return {
    type: axis.scale === 'log' ? 'logarithmic' : 'linear',
    min: axis.range[0],
    max: axis.range[1],
    afterBuildTicks(scale: Scale) {
      const length = side === 'x' ? scale.chart.width : scale.chart.height
      ticks = ticksOf(axis, Math.max(3, Math.floor(length / PIXELS_PER_TICK[side])))
      scale.ticks = ticks.map(({ value }) => ({ value }))
    },
    afterFit(scale: Scale) {
      if (isSquare) Object.assign(scale, SQUARE_MARGINS[side])
    },
    // Chart.js makes room for the numbers, and `painters` writes them.
    ticks: {
      callback: (_, index) => ticks[index]?.label,
      autoSkip: false,
      maxRotation: axis.categories ? 50 : 0,
      font: FONT,
      color: axis.categories ? colors.quiet : 'transparent',
    },
    grid: { color: colors.grid, drawOnChartArea: !axis.categories, tickColor: colors.axis, tickLength: 4 },
    border: { color: colors.axis },
  }
}

export function chartOptions(layout: Layout, theme: Theme): ChartOptions<'scatter'> {
  return {
    animation: false,
    maintainAspectRatio: false,
    events: [],
    layout: { autoPadding: false, padding: { top: 6, right: 10, bottom: 0, left: 4 } },
    scales: {
      x: scaleOptions(layout.x, 'x', theme, layout.plane),
      y: scaleOptions(layout.y, 'y', theme, layout.plane),
    },
    plugins: { filler: { drawTime: 'beforeDatasetDraw' } },
  }
}
