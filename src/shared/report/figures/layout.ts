import { isDrawable, isFloored, lengthened, placeAxis } from './axis'
import { isShown, type Adjustments, type Figure, type Series, type Span } from './figure'
import { layOutHeatMap, type ColorBar } from './heat-map'
import { AREA_OPACITY, SHAPES, STROKES, UNPROVED_STROKE, seriesMarks, stretches } from './marks'
import type { Axes, Mark, Position, Shape, Stroke } from './marks'
import { colorOf, type Theme } from './palette'
import { scientific } from './ticks'

export interface LegendEntry {
  /** The series' label, by which it is shown or hidden; absent for a span. */
  key?: string
  label: string
  color: string
  shown: boolean
  stroke?: Stroke
  shape?: Shape
  fillOpacity?: number
}

/** A figure with every decision made, so that all renderers show the same. */
export interface Layout extends Axes {
  marks: Mark[]
  legend: LegendEntry[]
  colorBar?: ColorBar
  notes: string[]
  /** The plot is a square. */
  plane?: boolean
}

/** A diamond at the end of an axis needs this share more of it, or the frame would cut it in half. */
const DIAMOND_ROOM = 0.025

function placeAxes(figure: Figure, shown: Series[], { scales, zoom }: Adjustments): Axes {
  const points = shown.flatMap((series) => series.points)
  const xs = points.map((point) => point.x)
  const ys = points.flatMap(({ y, low, high }) => [y, low, high].filter(isDrawable))
  if (shown.some((series) => series.style === 'bars')) ys.push(0)
  const tight = !shown.some((series) => series.style === 'marked' || series.style === 'cloud')
  const fitted = placeAxis(figure.x, xs, { scale: scales?.x, tight })
  const x = points.some(({ apart }) => apart) ? lengthened(fitted, DIAMOND_ROOM) : fitted
  const y = placeAxis(figure.y, ys, { scale: scales?.y, tight: false })
  return zoom ? { x: { ...x, range: zoom.x }, y: { ...y, range: zoom.y } } : { x, y }
}

function legendEntry(series: Series, shown: boolean, theme: Theme): LegendEntry {
  const neverApplies = series.points.every((point) => point.unproved || !isDrawable(point.y))
  const unproved = neverApplies && series.points.some((point) => point.unproved)
  const caveat = series.caveat ?? (unproved && 'does not apply')
  const fillOpacity = { bars: 1, band: 2 * AREA_OPACITY, region: AREA_OPACITY }[series.style as string]
  return {
    key: series.label,
    label: caveat && shown ? `${series.label} (${caveat})` : series.label,
    color: colorOf(series.color, theme),
    shown,
    stroke: unproved ? UNPROVED_STROKE : STROKES[series.style],
    shape: SHAPES[series.style],
    fillOpacity,
  }
}

function spanMark({ range }: Span, { x, y }: Axes, color: string): Mark {
  const [left, right] = range.map((end) => Math.min(Math.max(end, x.range[0]), x.range[1]))
  const [bottom, top] = y.range
  const points = [
    { x: left, y: bottom },
    { x: right, y: bottom },
    { x: right, y: top },
    { x: left, y: top },
  ]
  return { kind: 'area', points, color, opacity: AREA_OPACITY }
}

/** Whether the box around these points meets the ranges of both axes. */
const reachesView = (points: Position[], axes: Axes): boolean =>
  (['x', 'y'] as const).every((name) => {
    const [start, end] = axes[name].range
    return points.some((point) => point[name] >= start) && points.some((point) => point[name] <= end)
  })

const apartNotes = (axes: Axes, shown: Series[]): string[] =>
  shown
    .flatMap(({ points }) => points)
    .filter((point) => point.apart && !isFloored(axes.y, point.y) && reachesView([point], axes))
    .map(({ apart }) => `◆ ${apart}`)

const FLOOR_SYMBOLS = { y: '▼', x: '◀' }

/** Whether a dot or a stretch of line that was raised to this axis's floor lies in view. */
function showsFloor(name: keyof Axes, axes: Axes, marks: Mark[]): boolean {
  const isRaised = (point: Position): boolean => isFloored(axes[name], point[name])
  const raised = marks.flatMap((mark) => {
    if (mark.kind === 'line') return stretches(mark.points, isRaised)
    return mark.kind === 'dots' ? mark.points.filter(isRaised).map((point) => [point]) : []
  })
  return raised.some((points) => reachesView(points, axes))
}

const floorNotes = (axes: Axes, marks: Mark[]): string[] =>
  (['y', 'x'] as const)
    .filter((name) => showsFloor(name, axes, marks))
    .map(
      (name) =>
        `${FLOOR_SYMBOLS[name]} Zero, negative and vanishingly small values are drawn at the floor, ${scientific(axes[name].floor!)}.`,
    )

export function layOut(figure: Figure, adjustments: Adjustments = {}, theme: Theme = 'light'): Layout {
  const shown = figure.series.filter((series) => isShown(series, adjustments))
  const axes = placeAxes(figure, shown, adjustments)
  const spans = figure.spans ?? []
  const spanColor = ({ color = 'grey' }: Span): string => colorOf(color, theme)
  const heat = figure.heatMap && layOutHeatMap(figure.heatMap)
  const marks: Mark[] = [
    ...(heat ? [{ kind: 'boxes' as const, boxes: heat.boxes }] : []),
    ...spans.map((span) => spanMark(span, axes, spanColor(span))),
    ...shown.flatMap((series) => seriesMarks(series, axes, colorOf(series.color, theme))),
  ]
  const legend = [
    ...figure.series
      .filter((series) => !series.companionOf)
      .map((series) => legendEntry(series, shown.includes(series), theme)),
    ...spans.map((span) => ({ label: span.label, color: spanColor(span), shown: true, fillOpacity: 2 * AREA_OPACITY })),
  ]
  const notes = [
    ...(figure.notes ?? []),
    ...shown.flatMap((series) => series.note ?? []),
    ...apartNotes(axes, shown),
    ...floorNotes(axes, marks),
  ]
  return { ...axes, marks, legend, plane: figure.plane, colorBar: heat?.colorBar, notes: [...new Set(notes)] }
}
