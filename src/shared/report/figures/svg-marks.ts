import type { LegendEntry } from './layout'
import { SHAPE_RADII, SPECK_OPACITY, type Box, type Mark, type Position, type Shape, type Stroke } from './marks'
import { tag, twoDecimals, type Content, type Markup } from './markup'
import { svgText } from './svg-text'

/** From the data's coordinates to the page's. */
export type Projection = (position: Position) => Position

export const SWATCH_WIDTH = 24

// prettier-ignore
const CORNERS: Record<Exclude<Shape, 'circle' | 'speck'>, number[][]> = {
  diamond: [[0, -1], [1, 0], [0, 1], [-1, 0]],
  down: [[0, 1], [0.87, -0.5], [-0.87, -0.5]],
  left: [[-1, 0], [0.5, 0.87], [0.5, -0.87]],
}

const pointList = (points: Position[]): string => points.map(({ x, y }) => [x, y].map(twoDecimals).join()).join(' ')

function line(points: Position[], color: string, { width, dash, opacity }: Stroke): Markup {
  return tag('polyline', {
    points: pointList(points),
    fill: 'none',
    stroke: color,
    'stroke-width': width,
    'stroke-linejoin': 'round',
    'stroke-dasharray': dash.join(' ') || undefined,
    'stroke-opacity': opacity < 1 ? opacity : undefined,
  })
}

function dot({ x, y }: Position, fill: string, shape: Shape): Markup {
  const radius = SHAPE_RADII[shape]
  if (shape === 'circle') return tag('circle', { cx: x, cy: y, r: radius, fill })
  if (shape === 'speck') return tag('circle', { cx: x, cy: y, r: radius, fill, 'fill-opacity': SPECK_OPACITY })
  const corners = CORNERS[shape].map(([right, down]) => ({ x: x + radius * right, y: y + radius * down }))
  return tag('polygon', { points: pointList(corners), fill })
}

function box({ x, y, width, height, fill, label }: Box, project: Projection): Content {
  const from = project({ x: x - width / 2, y: y + height / 2 })
  const to = project({ x: x + width / 2, y: y - height / 2 })
  const centre = project({ x, y })
  return [
    tag('rect', { ...from, width: to.x - from.x, height: to.y - from.y, fill, 'shape-rendering': 'crispEdges' }),
    label && svgText(label.text, 12, { x: centre.x, y: centre.y + 4, 'text-anchor': 'middle', fill: label.color }),
  ]
}

export function svgMark(mark: Mark, project: Projection): Content {
  if (mark.kind === 'boxes') return mark.boxes.map((each) => box(each, project))
  const points = mark.points.map(project)
  if (mark.kind === 'line') return line(points, mark.color, mark.stroke)
  if (mark.kind === 'dots') return points.map((point) => dot(point, mark.color, mark.shape))
  return tag('polygon', { points: pointList(points), fill: mark.color, 'fill-opacity': mark.opacity })
}

/** A sample of a series, whose left end is at the given place. */
export function svgSwatch({ color, stroke, shape, fillOpacity }: LegendEntry, { x, y }: Position): Content {
  const area = { x, y: y - 5, width: SWATCH_WIDTH, height: 10, fill: color, 'fill-opacity': fillOpacity }
  const ends = [x, x + SWATCH_WIDTH].map((end) => ({ x: end, y }))
  if (fillOpacity) return tag('rect', { ...area, stroke: stroke && color })
  return [stroke && line(ends, color, stroke), shape && dot({ x: x + SWATCH_WIDTH / 2, y }, color, shape)]
}
