import { group } from 'd3-array'
import type { PlanReport } from '../../experiment/reports'
import { standingOfAdvice, tradeOffRows } from '../advice'
import { formatNumber } from '../../base/text'
import type { Figure, Series } from './figure'
import type { Color } from './palette'

const COLORS: Partial<Record<string, Color>> = { proved: 'green', tried: 'blue', probable: 'purple' }

/** Bits against iterations, with one line for each standing. Null unless there is a choice to see. */
export function bitsFigure(report: PlanReport): Figure | null {
  const rows = tradeOffRows(report)
  if (rows.length < 2) return null
  const series = [...group(rows, (advice) => standingOfAdvice(advice).label)].map(([label, own]): Series => ({
    label,
    color: COLORS[standingOfAdvice(own[0]).kind] ?? 'orange',
    style: 'marked',
    points: own.map(({ count, iterations }) => ({ x: count!, y: iterations })),
  }))
  return {
    title: `Iterations to reach ${formatNumber(report.accuracy)}, against bits`,
    x: {
      label: 'Bits',
      scale: 'linear',
      whole: true,
      fixedScale: true,
      range: [rows[0].count! - 1, rows.at(-1)!.count! + 1],
    },
    y: { label: 'Iterations', scale: 'log', whole: true },
    series,
  }
}
