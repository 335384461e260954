import { Refusal } from '../../base/refusal'
import { formatCount, formatNumber } from '../../base/text'
import type { LogRow } from '../../experiment/reports'
import type { ErrorMeter } from '../../problem/errors'
import type { StepSource } from '../recorder'

/** What one step of a log missed the exact step by; in a game, the larger of the players' errors. */
export interface MeasuredStep {
  subgradient: number
  projection: number
  /** Whether δ_f comes from the other side of a kink of f. */
  atKink: boolean
}

/** Any row but the last. */
export type StepRow = LogRow & { alpha: number; g: Float64Array }

/** Takes another solver's steps into a tally as a method's own, and measures their errors. */
export interface Replay extends StepSource {
  readonly meters: ErrorMeter[]
  /** Takes the step from `row`, where the points stand, to `next`. If it refuses the step, it has tallied nothing. */
  step(row: StepRow, next: Float64Array): MeasuredStep
}

const refusalAt = ({ line }: LogRow, cause: string): Refusal =>
  new Refusal(`Line ${formatCount(line)} of the log: ${cause}`, { line })

export function requireStep(row: LogRow): asserts row is StepRow {
  const { alpha, g } = row
  if (alpha === null || g === null) throw refusalAt(row, 'only the last row may lack alpha and the g_ columns.')
  if (!(alpha >= 0))
    throw refusalAt(row, `the step is ${formatNumber(alpha)}, and no guarantee covers a negative step.`)
}

export function requireInRange(row: LogRow, size: number): void {
  if (!Number.isFinite(size)) throw refusalAt(row, 'the objective or its subgradient overflows at this step.')
}
