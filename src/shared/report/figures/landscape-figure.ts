import { quantile, range } from 'd3-array'
import { contours } from 'd3-contour'
import type { Landscape } from '../../experiment/reports'
import type { Checkpoint, Outcome } from '../../experiment/result'
import type { Datum, Figure, Series } from './figure'
import { OBSERVED } from './labels'
import { stretches } from './marks'

const LEVELS = 12
const BREAK: Datum = { x: NaN, y: NaN }

const toDatum = ([x, y]: number[]): Datum => ({ x, y })

/** Levels at quantiles spread the lines evenly over the picture, however steep f is. */
export function levelLines({ ranges: [xRange, yRange], size, values }: Landscape): Datum[] {
  const finite = values.filter(Number.isFinite)
  if (finite.length === 0) return []
  const levels = new Set(range(1, LEVELS + 1).map((level) => quantile(finite, (level / (LEVELS + 1)) ** 1.8)!))
  const shapes = contours()
    .size([size, size])
    .thresholds([...levels])(values)
  // d3 puts sample i at i + ½, and closes each ring along the border; that part is no level line.
  const isInside = (corner: number[]): boolean => corner.every((place) => place >= 0.5 && place <= size - 0.5)
  const along = ([from, to]: number[], place: number): number => from + ((to - from) * (place - 0.5)) / (size - 1)
  return shapes
    .flatMap((shape) => shape.coordinates.flat())
    .flatMap((ring) => stretches(ring, isInside))
    .filter((line) => line.length > 1)
    .flatMap((line) => [...line.map(([x, y]) => ({ x: along(xRange, x), y: along(yRange, y) })), BREAK])
}

/** Every point that the picture must hold. */
export const visitedPoints = (checkpoints: Checkpoint[]): [number, number][] =>
  checkpoints.flatMap(({ iterate }) => (iterate?.every(Number.isFinite) ? [iterate] : []))

/** A problem in two variables from above: level lines, the set, the path and its average. */
export function landscapeFigure(landscape: Landscape, outcome: Outcome, checkpoints: Checkpoint[]): Figure {
  const isCorner = (point: number[]): boolean => point.every((place, axis) => landscape.ranges[axis].includes(place))
  const fillsPicture = landscape.outline.length === 4 && landscape.outline.every(isCorner)
  const outline = fillsPicture ? [] : landscape.outline.map(toDatum)
  // A log may start anywhere, and the average of its first point is that point.
  const start = (outcome.audit && checkpoints[0]?.average) || landscape.start
  const path = [start, ...visitedPoints(checkpoints)].map(toDatum)
  const averages = checkpoints.flatMap(({ average }) => (average ? [toDatum(average)] : []))
  const solution = outcome.solution ? [toDatum(Object.values(outcome.solution).flat())] : []
  const series: Series[] = [
    {
      label: 'Feasible set',
      color: 'orange',
      style: 'region',
      backdrop: true,
      points: [...outline, ...outline.slice(0, 1)],
    },
    { label: 'Level lines', color: 'grey', style: 'thin', backdrop: true, points: levelLines(landscape) },
    { label: 'Path', color: 'indigo', style: 'thin', points: path },
    { ...OBSERVED.atAverage, label: 'Average', style: 'line', points: averages },
    { label: 'Start', color: 'ink', style: 'dots', points: path.slice(0, 1) },
    { label: 'Solution', color: 'vermilion', style: 'diamonds', points: solution },
  ]
  const [x, y] = landscape.axes.map((label, index) => {
    return { label, scale: 'linear' as const, range: landscape.ranges[index], fixedScale: true }
  })
  return {
    title: 'The path of the run',
    caption: 'The path joins the recorded iterates, which grow sparser as the run goes on.',
    x,
    y,
    plane: true,
    notes: fillsPicture ? ['The feasible set covers the whole picture.'] : [],
    series: series.filter(({ points }) => points.length > 0),
  }
}
