// The charts of a generated solver: its gap against its bound, and a plant's closed loop.
import type { ClosedLoop, DeviceReport } from '../../experiment/device'
import type { Datum, Figure, Series } from './figure'

export function deviceGapFigure({ curve, guarantee, tried }: DeviceReport): Figure {
  const along = (values: number[]): Datum[] => curve.steps.map((x, k) => ({ x, y: values[k] }))
  return {
    title: 'Gap against steps',
    caption: `The gap of the hardest samples if they did not stop early. With the early stop, none took more than ${tried.iterations} steps.`,
    x: { label: 'Steps', scale: 'linear', whole: true },
    y: { label: 'f(x_t) − f*', scale: 'log' },
    series: [
      { label: 'Largest gap tried', color: 'blue', style: 'line', points: along(curve.gap) },
      {
        label: 'Bound for the whole range',
        color: 'vermilion',
        style: 'dashed',
        points: along(curve.bound),
        rounding: 'up',
      },
      {
        label: 'Guarantee',
        color: 'grey',
        style: 'thin',
        points: along(curve.steps.map(() => guarantee.gap)),
        rounding: 'up',
      },
    ],
  }
}

/** The finite ends of one entry's interval, as level lines under one name in the legend. */
function levelsOf(
  ends: ClosedLoop['limits']['states'],
  entry: number,
  last: number,
  look: Pick<Series, 'label' | 'color' | 'style'>,
): Series[] {
  return [ends.lower[entry], ends.upper[entry]]
    .filter((y) => y !== null)
    .map((y, k) => ({
      ...look,
      ...(k > 0 && { label: `${look.label}, upper`, companionOf: look.label }),
      backdrop: true,
      points: [0, Math.max(1, last)].map((x) => ({ x, y })),
    }))
}

/** One state or one input, counted from 0, under both controllers. */
export function closedLoopFigure(loop: ClosedLoop, part: 'states' | 'inputs', entry: number): Figure {
  const along = (controller: 'integer' | 'exact'): Datum[] =>
    loop[controller][part].map((values, x) => ({ x, y: values[entry] }))
  const last = loop.integer[part].length - 1
  const isState = part === 'states'
  return {
    title: isState ? 'Closed loop: the state' : 'Closed loop: the input',
    x: { label: 'Time step k', scale: 'linear', whole: true, fixedScale: true },
    y: { label: `${isState ? 'State' : 'Input'} ${entry + 1}`, scale: 'linear', fixedScale: true },
    series: [
      { label: 'Exact controller', color: 'orange', style: 'line', points: along('exact') },
      { label: 'Integer controller', color: 'blue', style: 'dots', points: along('integer') },
      ...levelsOf(loop.limits[part], entry, last, {
        label: isState ? 'Soft limit' : 'Hard limit',
        color: 'vermilion',
        style: 'dashed',
      }),
      ...(isState
        ? levelsOf(loop.limits.range, entry, last, { label: 'Proved range', color: 'grey', style: 'longDash' })
        : []),
    ],
  }
}
