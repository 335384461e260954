// The README's figure. It imports src/shared, so images.ts loads it through Vite.
import type { Snapshot } from '@shared/experiment/result'
import { limitedBy } from '@shared/evidence/standing'
import { boundSeries, leadingSharpBound, leadingTheorem } from '@shared/report/figures/bound-series'
import type { Adjustments, Figure } from '@shared/report/figures/figure'
import { OBSERVED } from '@shared/report/figures/labels'
import { tag } from '@shared/report/figures/markup'
import { CANVAS } from '@shared/report/figures/palette'
import { gapFigure } from '@shared/report/figures/run-figures'
import { figureElement } from '@shared/report/figures/svg'

type Panel = Snapshot & { title: string; subject: string }

const SHEET = { width: 330, plotHeight: 200, planeSide: Infinity, ticks: 5 }
const COMMON_AXES: Adjustments = { zoom: { x: [1, 1e5], y: [1e-4, 2e5] } }

/** A run's gap chart, cut down to the talk's theorem, the sharp bound and the quantities that those two limit. */
function figureOf({ title, subject, outcome, checkpoints }: Panel): Figure {
  const whole = gapFigure(outcome, checkpoints)
  const names = [leadingTheorem(outcome)!, leadingSharpBound(outcome)!]
  const failed = names.find((name) => !outcome.bounds[name]?.applies)
  if (failed) throw new Error(`The bound ${failed} does not apply to ${subject}.`)
  const limited = names.map((name) => limitedBy(name, outcome.setting))
  const colors = limited.map((quantity) => OBSERVED[quantity === 'value' ? 'mean' : quantity].color)
  const observed = whole.series.filter(({ style, color }) => style === 'line' && colors.includes(color))
  const bounds = names.map((name) => ({ ...boundSeries(name, outcome, checkpoints), note: undefined }))
  return { title, subject, x: whole.x, y: whole.y, series: [...bounds, ...observed] }
}

/** The panels side by side. */
export function settingsSvg(panels: Panel[]): string {
  const charts = panels.map((panel, k) => figureElement(figureOf(panel), COMMON_AXES, `panel${k}`, SHEET))
  const width = SHEET.width * charts.length
  const height = Math.max(...charts.map(({ attributes }) => Number(attributes.height)))
  const svg = tag(
    'svg',
    { xmlns: 'http://www.w3.org/2000/svg', width, height, viewBox: `0 0 ${width} ${height}` },
    tag('rect', { width, height, fill: CANVAS.light.ground }),
    charts.map((chart, k) => tag('g', { transform: `translate(${SHEET.width * k} 0)` }, chart)),
  )
  return `${svg.source}\n`
}
