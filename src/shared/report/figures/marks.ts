import { fractionAlong, isDrawable, isFloored, raiseToFloor, type PlacedAxis } from './axis'
import type { Datum, Series, Style } from './figure'

export interface Position {
  x: number
  y: number
}

export interface Stroke {
  width: number
  dash: number[]
  opacity: number
}

/** A rectangle by its centre and size. */
export interface Box extends Position {
  width: number
  height: number
  fill: string
  label?: { text: string; color: string }
}

export type Shape = 'circle' | 'speck' | 'diamond' | 'down' | 'left'

/** All that a renderer must know how to draw, in the data's coordinates. */
export type Mark =
  | { kind: 'line'; points: Position[]; color: string; stroke: Stroke }
  | { kind: 'area'; points: Position[]; color: string; opacity: number }
  | { kind: 'dots'; points: Position[]; color: string; shape: Shape }
  | { kind: 'boxes'; boxes: Box[] }

export interface Axes {
  x: PlacedAxis
  y: PlacedAxis
}

type Drawn = Pick<Series, 'style' | 'points'>

export const STROKES: Partial<Record<Style, Stroke>> = {
  line: { width: 2, dash: [], opacity: 1 },
  marked: { width: 2, dash: [], opacity: 1 },
  thin: { width: 1, dash: [], opacity: 0.85 },
  region: { width: 1.5, dash: [], opacity: 1 },
  dashed: { width: 2, dash: [7, 4], opacity: 1 },
  longDash: { width: 1.5, dash: [16, 5], opacity: 1 },
  dashDot: { width: 1.5, dash: [9, 3, 2, 3], opacity: 1 },
}
export const UNPROVED_STROKE: Stroke = { width: 1.5, dash: [1.5, 3.5], opacity: 0.75 }
export const SHAPES: Partial<Record<Style, Shape>> = {
  marked: 'circle',
  dots: 'circle',
  cloud: 'speck',
  diamonds: 'diamond',
}
export const SHAPE_RADII: Record<Shape, number> = { circle: 3.5, speck: 2.5, diamond: 6, down: 4.5, left: 4.5 }
export const AREA_OPACITY = 0.16
/** Specks show through each other, so that a crowd of them is darker. */
export const SPECK_OPACITY = 0.6

/** The unbroken stretches of the points that pass the test. */
export function stretches<T>(points: T[], passes: (point: T) => boolean): T[][] {
  const found: T[][] = [[]]
  for (const point of points) {
    if (passes(point)) found[found.length - 1].push(point)
    else found.push([])
  }
  return found.filter((stretch) => stretch.length > 0)
}

export const hasPosition = (point: Datum): boolean => isDrawable(point.x) && isDrawable(point.y)
export const hasBand = (point: Datum): boolean => [point.x, point.low, point.high].every(isDrawable)

const place = (axes: Axes, { x, y }: Position): Position => ({ x: raiseToFloor(axes.x, x), y: raiseToFloor(axes.y, y) })

/** A segment is drawn as proved only if both of its ends are. */
function lineMarks(points: Datum[], axes: Axes, color: string, stroke: Stroke): Mark[] {
  if (points.length === 1) return [{ kind: 'dots', points: [place(axes, points[0])], color, shape: 'circle' }]
  const lines: Extract<Mark, { kind: 'line' }>[] = []
  for (let index = 1; index < points.length; index++) {
    const [from, to] = [points[index - 1], points[index]]
    const wanted = from.unproved || to.unproved ? UNPROVED_STROKE : stroke
    if (lines.at(-1)?.stroke !== wanted)
      lines.push({ kind: 'line', points: [place(axes, from)], color, stroke: wanted })
    lines[lines.length - 1].points.push(place(axes, to))
  }
  return lines
}

function areaMarks(series: Drawn, axes: Axes, color: string): Mark[] {
  if (series.style === 'region') return [{ kind: 'area', points: series.points, color, opacity: AREA_OPACITY }]
  return stretches(series.points, hasBand).map((band) => {
    const top = band.map(({ x, high }) => place(axes, { x, y: high! }))
    const bottom = band.map(({ x, low }) => place(axes, { x, y: low! }))
    return { kind: 'area', points: [...top, ...bottom.reverse()], color, opacity: AREA_OPACITY }
  })
}

/** Triangles where points were raised to a floor, thinned so that they do not merge into a bar. */
function floorMarks(points: Datum[], axes: Axes, color: string): Mark[] {
  const onFloor = points.filter((point) => isFloored(axes.y, point.y)).map((point) => place(axes, point))
  const bySlot = new Map(onFloor.map((point) => [Math.round(40 * fractionAlong(axes.x, point.x)), point]))
  const atLeft = points.filter((point) => isFloored(axes.x, point.x)).map((point) => place(axes, point))
  const marks = [
    { kind: 'dots', points: [...bySlot.values()], color, shape: 'down' },
    { kind: 'dots', points: atLeft, color, shape: 'left' },
  ] satisfies Mark[]
  return marks.filter((mark) => mark.points.length > 0)
}

/** A diamond for the point, on a bar for its band. */
function apartMarks(point: Datum, axes: Axes, color: string): Mark[] {
  const ends = hasBand(point) ? [point.low!, point.high!].map((y) => ({ x: point.x, y })) : []
  const diamond = seriesMarks({ style: 'diamonds', points: [{ x: point.x, y: point.y }] }, axes, color)
  return [...lineMarks(ends, axes, color, STROKES.line!), ...diamond]
}

export function seriesMarks(series: Drawn, axes: Axes, color: string): Mark[] {
  const apart = series.points.filter((point) => point.apart)
  if (apart.length > 0) {
    const joined = { ...series, points: series.points.filter((point) => !point.apart) }
    return [...seriesMarks(joined, axes, color), ...apart.flatMap((point) => apartMarks(point, axes, color))]
  }
  const points = series.points.filter(hasPosition)
  if (series.style === 'bars') {
    const boxes = points.map(({ x, y }) => ({ x, y: y / 2, width: 0.7, height: Math.abs(y), fill: color }))
    return [{ kind: 'boxes', boxes }]
  }
  const marks = areaMarks(series, axes, color)
  const stroke = STROKES[series.style]
  const shape = SHAPES[series.style]
  if (stroke) marks.push(...stretches(series.points, hasPosition).flatMap((run) => lineMarks(run, axes, color, stroke)))
  if (shape) {
    const inPlace = points.filter(({ x, y }) => !isFloored(axes.x, x) && !isFloored(axes.y, y))
    marks.push({ kind: 'dots', points: inPlace.map((point) => place(axes, point)), color, shape })
  }
  return [...marks, ...floorMarks(points, axes, color)]
}
