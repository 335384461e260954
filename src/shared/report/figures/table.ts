import type { Axis, Figure } from './figure'

type Cell = string | number

const nameOn = (axis: Axis, position: number): Cell => axis.categories?.[position] ?? position
const cell = (value: number | null | undefined): Cell => (typeof value !== 'number' || Number.isNaN(value) ? '' : value)

/** A figure's numbers, one point a row and never raised to a floor. */
export function figureTable({ x, y, series, heatMap }: Figure): Cell[][] {
  if (heatMap) {
    const cells = heatMap.values.flatMap((values, row) =>
      values.map((value, column) => [nameOn(x, column), nameOn(y, row), cell(value)]),
    )
    return [[x.label, y.label, heatMap.label], ...cells]
  }
  const hasParameters = series.some(({ parameters }) => parameters)
  const rows = series.flatMap(({ label, points, caveat, parameters = '' }) =>
    points
      .filter((point) => !Number.isNaN(point.x))
      .map((point) => {
        const applies = point.unproved === undefined ? '' : point.unproved ? 'no' : (caveat ?? 'yes')
        return [
          label,
          nameOn(x, point.x),
          cell(point.y),
          cell(point.low),
          cell(point.high),
          applies,
          ...(hasParameters ? [parameters] : []),
        ]
      }),
  )
  return [['Series', x.label, y.label, 'Low', 'High', 'Applies', ...(hasParameters ? ['Parameters'] : [])], ...rows]
}
