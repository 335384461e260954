import type { Layout } from '@shared/report/figures/layout'
import type { Box } from '@shared/report/figures/marks'
import { splitScripts, type TextRun } from '@shared/report/figures/scripts'
import type { Chart, Plugin, Scale } from 'chart.js'
import { clipArea, unclipArea } from 'chart.js/helpers'

export const FONT = { family: '"Inter Variable", system-ui, sans-serif', size: 11.5 }

const fontOf = (script: TextRun['script']): string => `${(script === 'none' ? 1 : 0.78) * FONT.size}px ${FONT.family}`

function paintBox({ ctx, scales }: Chart, { x, y, width, height, fill, label }: Box): void {
  const [left, right] = [x - width / 2, x + width / 2].map((edge) => Math.round(scales.x.getPixelForValue(edge)))
  const [top, bottom] = [y + height / 2, y - height / 2].map((edge) => Math.round(scales.y.getPixelForValue(edge)))
  ctx.fillStyle = fill
  ctx.fillRect(left, top, right - left, bottom - top)
  if (!label || ctx.measureText(label.text).width > right - left) return
  ctx.fillStyle = label.color
  ctx.fillText(label.text, (left + right) / 2, (top + bottom) / 2)
}

/** Exponents are set small and raised, since few fonts have all the superscript digits in one design. */
function paintTicks({ ctx, chartArea }: Chart, scale: Scale): void {
  for (const { value, label } of scale.ticks) {
    const runs = splitScripts(String(label)).map((run) => {
      ctx.font = fontOf(run.script)
      return { ...run, width: ctx.measureText(run.text).width }
    })
    const width = runs.reduce((sum, run) => sum + run.width, 0)
    const along = scale.getPixelForValue(value)
    const y = scale.isHorizontal() ? chartArea.bottom + 16 : along
    let x = scale.isHorizontal() ? along - width / 2 : chartArea.left - 8 - width
    for (const run of runs) {
      ctx.font = fontOf(run.script)
      ctx.fillText(run.text, x, run.script === 'super' ? y - 4 : y)
      x += run.width
    }
  }
}

/** Draws what Chart.js has no element for: bars and cells in the data's units, and the numbers along the axes. */
export function painters(current: () => { layout: Layout; tickColor: string }): Plugin {
  return {
    id: 'painters',
    beforeDatasetsDraw(chart) {
      const boxes = current().layout.marks.flatMap((mark) => (mark.kind === 'boxes' ? mark.boxes : []))
      clipArea(chart.ctx, chart.chartArea)
      Object.assign(chart.ctx, { font: fontOf('none'), textAlign: 'center', textBaseline: 'middle' })
      for (const box of boxes) paintBox(chart, box)
      unclipArea(chart.ctx)
    },
    afterDraw(chart) {
      const { layout, tickColor } = current()
      chart.ctx.save()
      Object.assign(chart.ctx, { fillStyle: tickColor, textAlign: 'left', textBaseline: 'middle' })
      for (const axis of ['x', 'y'] as const) if (!layout[axis].categories) paintTicks(chart, chart.scales[axis])
      chart.ctx.restore()
    },
  }
}
