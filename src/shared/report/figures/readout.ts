import { extent, least } from 'd3-array'
import { formatBound, formatCount, formatNumber } from '../../base/text'
import { fractionAlong, raiseToFloor, type PlacedAxis } from './axis'
import type { Datum, Figure, HeatMap, Series } from './figure'
import { formatCell } from './heat-map'
import { hasBand, hasPosition, type Axes, type Position } from './marks'
import type { Color } from './palette'

/** What a tooltip says. `at` is the place that it speaks of. */
export interface Readout {
  at: Position
  title: string
  rows: { label: string; color?: Color; text: string }[]
}

const along = (axis: PlacedAxis, value: number): number => fractionAlong(axis, raiseToFloor(axis, value))

const readablePoints = (series: Series): Datum[] =>
  series.backdrop ? [] : series.points.filter((point) => hasPosition(point) || hasBand(point))

function describe(point: Datum, { rounding, caveat }: Series): string {
  const band = `${formatBound(point.low, 'down')} to ${formatBound(point.high, 'up')}`
  if (!hasPosition(point)) return band
  const value = rounding ? formatBound(point.y, rounding) : formatNumber(point.y)
  if (point.unproved) return `${value} (does not apply)`
  if (caveat) return `${value} (${caveat})`
  return hasBand(point) && point.low !== point.high ? `${value} (${band})` : value
}

function readCell(heatMap: HeatMap, axes: Axes, pointer: Position): Readout | null {
  const at = { x: Math.round(pointer.x), y: Math.round(pointer.y) }
  const value = heatMap.values[at.y]?.[at.x]
  if (value === undefined) return null
  const rows = [
    { label: axes.x.label, text: axes.x.categories![at.x] },
    { label: axes.y.label, text: axes.y.categories![at.y] },
  ]
  return { at, title: `${heatMap.label}: ${formatCell(heatMap, value)}`, rows }
}

function readPlane(shown: Series[], axes: Axes, pointer: Position): Readout | null {
  const offset = (axis: 'x' | 'y', point: Datum): number =>
    along(axes[axis], point[axis]) - along(axes[axis], pointer[axis])
  const candidates = shown.toReversed().flatMap((series) => readablePoints(series).map((point) => ({ series, point })))
  const nearest = least(candidates, ({ point }) => Math.hypot(offset('x', point), offset('y', point)))
  if (!nearest) return null
  const rows = (['x', 'y'] as const).map((axis) => ({
    label: axes[axis].label,
    text: formatNumber(nearest.point[axis]),
  }))
  return { at: nearest.point, title: nearest.series.label, rows }
}

const formatPlace = (value: number): string =>
  Number.isSafeInteger(value) && value >= 0 ? formatCount(value) : formatNumber(value)

/** Every series at the recorded x nearest the pointer. One that was recorded elsewhere gives its own x too. */
function readCurves(shown: Series[], axes: Axes, pointer: Position): Readout | null {
  const nearestTo = (x: number, points: Datum[]): Datum | undefined =>
    least(points, (point) => Math.abs(along(axes.x, point.x) - along(axes.x, x)))
  const x = nearestTo(pointer.x, shown.flatMap(readablePoints))?.x
  if (x === undefined) return null
  const rows = shown.flatMap((series) => {
    const points = readablePoints(series)
    const [first = NaN, last = NaN] = extent(points, (point) => point.x)
    if (!(first <= x && x <= last)) return []
    const point = nearestTo(x, points)!
    const elsewhere = point.x === x ? '' : ` at ${formatPlace(point.x)}`
    return [{ label: series.label, color: series.color, text: describe(point, series) + elsewhere }]
  })
  const title = axes.x.categories?.[x] ?? `${axes.x.label} = ${formatPlace(x)}`
  return { at: { x: raiseToFloor(axes.x, x), y: pointer.y }, title, rows }
}

/** The true values, never the floor's, nearest a place in the data's coordinates. */
export function readAt(figure: Figure, shown: Series[], axes: Axes, pointer: Position): Readout | null {
  if (figure.heatMap) return readCell(figure.heatMap, axes, pointer)
  return figure.plane || figure.scatter ? readPlane(shown, axes, pointer) : readCurves(shown, axes, pointer)
}
