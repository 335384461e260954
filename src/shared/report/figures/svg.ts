import { max } from 'd3-array'
import { fractionAlong } from './axis'
import { fullTitle, type Adjustments, type Figure } from './figure'
import { layOut, type Layout } from './layout'
import { tag, type Content, type Element } from './markup'
import { CANVAS } from './palette'
import { svgKey } from './svg-key'
import { svgMark, type Projection } from './svg-marks'
import { FONT_FAMILY, svgText, textWidth, wrap } from './svg-text'
import { shorten, ticksOf, type Tick } from './ticks'

/** The room for a figure, in units in which its ticks' labels are 12 high. */
export interface Sheet {
  width: number
  plotHeight: number
  /** The side of a plot whose axes are both coordinates. */
  planeSide: number
  ticks: number
}

const PAGE: Sheet = { width: 720, plotHeight: 340, planeSide: 440, ticks: 7 }
/** At 3.5 inches, its labels are 7.6 points high. */
export const COLUMN: Sheet = { width: 400, plotHeight: 210, planeSide: Infinity, ticks: 5 }
const MARGIN = { left: 8, right: 20 }
const LINE_HEIGHT = 16
const { ground, grid, text: ink, quiet } = CANVAS.light

interface Frame {
  x: number
  y: number
  width: number
  height: number
}

function projectionOnto(frame: Frame, layout: Layout): Projection {
  // Viewers lose precision on coordinates far outside the page.
  const tame = (fraction: number): number => Math.min(Math.max(fraction, -1e3), 1e3)
  return ({ x, y }) => ({
    x: frame.x + frame.width * tame(fractionAlong(layout.x, x)),
    y: frame.y + frame.height * (1 - tame(fractionAlong(layout.y, y))),
  })
}

/** Labels too wide for their share of the axis are slanted. */
function xAxis(layout: Layout, frame: Frame, ticks: Tick[]): { content: Content; bottom: number } {
  const widest = max(ticks, (tick) => textWidth(tick.label, 12)) ?? 0
  const slanted = widest + 6 > frame.width / ticks.length
  const base = frame.y + frame.height
  const content = ticks.map(({ value, label }) => {
    const x = frame.x + frame.width * fractionAlong(layout.x, value)
    const transform = `translate(${Math.round(x)} ${base + 19})${slanted ? ' rotate(-35)' : ''}`
    return [
      !layout.x.categories && tag('line', { x1: x, x2: x, y1: frame.y, y2: base, stroke: grid }),
      tag('line', { x1: x, x2: x, y1: base, y2: base + 4, stroke: ink }),
      svgText(label, 12, { transform, 'text-anchor': slanted ? 'end' : 'middle' }),
    ]
  })
  const y = base + 40 + (slanted ? 0.55 * widest : 0)
  const title = svgText(layout.x.label, 13, { x: frame.x + frame.width / 2, y, 'text-anchor': 'middle' })
  return { content: [content, title], bottom: y }
}

function yAxis(layout: Layout, frame: Frame, ticks: Tick[], label: string[]): Content {
  const content = ticks.map(({ value, label }) => {
    const y = frame.y + frame.height * (1 - fractionAlong(layout.y, value))
    return [
      !layout.y.categories && tag('line', { x1: frame.x, x2: frame.x + frame.width, y1: y, y2: y, stroke: grid }),
      tag('line', { x1: frame.x - 4, x2: frame.x, y1: y, y2: y, stroke: ink }),
      svgText(label, 12, { x: frame.x - 8, y: y + 4, 'text-anchor': 'end' }),
    ]
  })
  const title = label.map((line, k) => {
    const transform = `translate(${MARGIN.left + 11 + LINE_HEIGHT * k} ${frame.y + frame.height / 2}) rotate(-90)`
    return svgText(line, 13, { transform, 'text-anchor': 'middle' })
  })
  return [content, title]
}

function heading({ title, subject }: Figure, width: number): { content: Content; bottom: number } {
  const lines = [
    ...wrap(shorten(title, 120), 15, 0.9 * width).map((text) => ({ text, size: 15, style: { 'font-weight': 'bold' } })),
    ...(subject ? wrap(shorten(subject, 240), 12, width) : []).map((text) => ({
      text,
      size: 12,
      style: { fill: quiet },
    })),
  ]
  let y = 4
  const content = lines.map(({ text, size, style }) =>
    svgText(text, size, { x: MARGIN.left, y: (y += size + 4), ...style }),
  )
  return { content, bottom: y }
}

/** The figure as an `<svg>` element. `id` keeps apart the definitions of several figures in one document. */
export function figureElement(figure: Figure, adjustments: Adjustments = {}, id = 'figure', sheet = PAGE): Element {
  const layout = layOut(figure, adjustments)
  const yTicks = ticksOf(layout.y, sheet.ticks)
  const yLabel = wrap(layout.y.label, 13, sheet.plotHeight + 30)
  const widestTick = max(yTicks, (tick) => textWidth(tick.label, 12)) ?? 0
  const left = Math.round(MARGIN.left + LINE_HEIGHT * yLabel.length + widestTick + 14)
  const room = sheet.width - left - MARGIN.right
  const side = Math.min(sheet.planeSide, room)
  const size = figure.plane ? { width: side, height: side } : { width: room, height: sheet.plotHeight }
  const width = left + size.width + MARGIN.right
  const above = heading(figure, width - 2 * MARGIN.left)
  const frame = { x: left, y: above.bottom + 14, ...size }
  const project = projectionOnto(frame, layout)
  const marks = layout.marks.map((mark) => svgMark(mark, project))
  const below = xAxis(layout, frame, ticksOf(layout.x, sheet.ticks))
  const key = svgKey(layout, { x: MARGIN.left, y: below.bottom + 10 }, width - 2 * MARGIN.left, id)
  const page = { width, height: Math.ceil(key.bottom + 8) }
  const viewBox = `0 0 ${page.width} ${page.height}`
  return tag(
    'svg',
    { xmlns: 'http://www.w3.org/2000/svg', ...page, viewBox, role: 'img', 'font-family': FONT_FAMILY, fill: ink },
    tag('title', {}, fullTitle(figure)),
    tag('clipPath', { id: `${id}-frame` }, tag('rect', { ...frame })),
    tag('rect', { ...page, fill: ground }),
    above.content,
    below.content,
    yAxis(layout, frame, yTicks, yLabel),
    tag('g', { 'clip-path': `url(#${id}-frame)` }, marks),
    tag('rect', { ...frame, fill: 'none', stroke: ink, 'stroke-width': 0.8 }),
    key.content,
  )
}

/** A standalone SVG file, on white as for print. */
export function figureToSvg(figure: Figure, adjustments: Adjustments = {}): string {
  return `<?xml version="1.0" encoding="UTF-8"?>\n${figureElement(figure, adjustments).source}\n`
}
