import { max } from 'd3-array'
import { formatBound, formatNumber } from '../../base/text'
import { fractionAlong, isDrawable, placeAxis, raiseToFloor, type PlacedAxis } from './axis'
import type { HeatMap } from './figure'
import type { Box } from './marks'
import { RAMPS } from './palette'
import { scientific } from './ticks'

/** The key to a heat map's colours. */
export interface ColorBar {
  label: string
  stops: string[]
  from: string
  to: string
}

/** With more rows or columns than this, numbers do not fit in the cells. */
const MOST_LABELLED = 9

function colorAxis({ label, scale, values }: HeatMap): PlacedAxis {
  const known = values.flat().filter((value) => value !== null)
  if (scale !== 'diverging') return placeAxis({ label, scale }, known, { tight: true })
  const size = max(known, Math.abs) || 1
  return { label, scale: 'linear', range: [-size, size] }
}

export const formatCell = ({ rounding }: HeatMap, value: number | null, digits?: number): string =>
  rounding ? formatBound(value, rounding, digits) : formatNumber(value, digits)

export function layOutHeatMap(heatMap: HeatMap): { boxes: Box[]; colorBar: ColorBar } {
  const axis = colorAxis(heatMap)
  const ramp = heatMap.scale === 'diverging' ? RAMPS.diverging : RAMPS.sequential
  const labelled = Math.max(heatMap.values.length, heatMap.values[0]?.length ?? 0) <= MOST_LABELLED
  const boxes = heatMap.values.flatMap((row, y) =>
    row.flatMap((value, x) => {
      if (value === null || !isDrawable(value)) return []
      const { fill, text } = ramp.at(fractionAlong(axis, raiseToFloor(axis, value)))
      const label = labelled ? { text: formatCell(heatMap, value, 3), color: text } : undefined
      const side = labelled ? 0.98 : 1
      return [{ x, y, width: side, height: side, fill, label }]
    }),
  )
  const from = axis.floor === undefined ? formatNumber(axis.range[0], 2) : `≤ ${scientific(axis.floor)}`
  const label = heatMap.scale === 'log' ? `${heatMap.label} (log scale)` : heatMap.label
  return { boxes, colorBar: { label, stops: ramp.stops, from, to: formatNumber(axis.range[1], 2) } }
}
