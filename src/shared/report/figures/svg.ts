import { max } from 'd3-array'
import { fractionAlong } from './axis'
import type { Adjustments, Figure } from './figure'
import { layOut, type Layout } from './layout'
import { tag, type Content, type Markup } from './markup'
import { CANVAS } from './palette'
import { svgKey } from './svg-key'
import { svgMark, type Projection } from './svg-marks'
import { FONT_FAMILY, svgText, textWidth } from './svg-text'
import { shorten, ticksOf, type Tick } from './ticks'

const WIDTH = 720
const PLOT_HEIGHT = 340
const PLANE_SIDE = 440
const TICK_COUNT = 7
const { ground, grid, text: ink } = CANVAS.light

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
function xAxis(layout: Layout, frame: Frame): { content: Content; bottom: number } {
  const ticks = ticksOf(layout.x, TICK_COUNT)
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

function yAxis(layout: Layout, frame: Frame, ticks: Tick[]): Content {
  const content = ticks.map(({ value, label }) => {
    const y = frame.y + frame.height * (1 - fractionAlong(layout.y, value))
    return [
      !layout.y.categories && tag('line', { x1: frame.x, x2: frame.x + frame.width, y1: y, y2: y, stroke: grid }),
      tag('line', { x1: frame.x - 4, x2: frame.x, y1: y, y2: y, stroke: ink }),
      svgText(label, 12, { x: frame.x - 8, y: y + 4, 'text-anchor': 'end' }),
    ]
  })
  const transform = `translate(22 ${frame.y + frame.height / 2}) rotate(-90)`
  return [content, svgText(layout.y.label, 13, { transform, 'text-anchor': 'middle' })]
}

/** The figure as an `<svg>` element. `id` keeps apart the definitions of several figures in one document. */
export function figureElement(figure: Figure, adjustments: Adjustments = {}, id = 'figure'): Markup {
  const layout = layOut(figure, adjustments)
  const yTicks = ticksOf(layout.y, TICK_COUNT)
  const left = Math.round(46 + (max(yTicks, (tick) => textWidth(tick.label, 12)) ?? 0))
  const size = figure.plane
    ? { width: PLANE_SIDE, height: PLANE_SIDE }
    : { width: WIDTH - left - 28, height: PLOT_HEIGHT }
  const frame = { x: left, y: 40, ...size }
  const project = projectionOnto(frame, layout)
  const marks = layout.marks.map((mark) => svgMark(mark, project))
  const below = xAxis(layout, frame)
  const key = svgKey(layout, { x: left, y: below.bottom + 12 }, frame.width, id)
  const page = { width: left + frame.width + 28, height: Math.ceil(key.bottom + 12) }
  const viewBox = `0 0 ${page.width} ${page.height}`
  return tag(
    'svg',
    { xmlns: 'http://www.w3.org/2000/svg', ...page, viewBox, role: 'img', 'font-family': FONT_FAMILY, fill: ink },
    tag('title', {}, figure.title),
    tag('clipPath', { id: `${id}-frame` }, tag('rect', { ...frame })),
    tag('rect', { ...page, fill: ground }),
    svgText(shorten(figure.title, 80), 15, { x: left, y: 26, 'font-weight': 'bold' }),
    below.content,
    yAxis(layout, frame, yTicks),
    tag('g', { 'clip-path': `url(#${id}-frame)` }, marks),
    tag('rect', { ...frame, fill: 'none', stroke: ink, 'stroke-width': 0.8 }),
    key.content,
  )
}

/** A standalone SVG file, on white as for print. */
export function figureToSvg(figure: Figure, adjustments: Adjustments = {}): string {
  return `<?xml version="1.0" encoding="UTF-8"?>\n${figureElement(figure, adjustments).source}\n`
}
