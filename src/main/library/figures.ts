import { least } from 'd3-array'
import type { RunSummary } from '@shared/api/contract'
import { BOUND_NAMES } from '@shared/experiment/bounds'
import type { ErrorSizes, Outcome } from '@shared/experiment/result'
import { DEFAULT_ITERATIONS, type Experiment } from '@shared/experiment/schema'
import { conditionOfBound, conditionOn, limitedBy } from '@shared/evidence/standing'
import { isCertain } from '@shared/guarantees/table'
import { formatOf, FULL_PRECISION } from '@shared/report/figures/subject'
import { gapOf } from '@shared/report/figures/gaps'
import { decodeJson, encodeJson } from '@shared/base/json'
import type { Row } from './connection'

/** What the history shows of an outcome. */
export type Figures = Omit<
  RunSummary,
  'id' | 'name' | 'kind' | 'createdAt' | 'status' | 'tags' | 'notes' | 'sweepId' | 'certifiedGap'
> & {
  /** The run had not ended, so that its certificate is an estimate that the checker has not seen. */
  unchecked?: boolean
}

export const figuresBeforeStart = ({ method, errors }: Experiment, kind: RunSummary['kind']): Figures => ({
  setting: null,
  iterations: 0,
  plannedIterations: method?.iterations ?? DEFAULT_ITERATIONS,
  seconds: 0,
  best: null,
  gap: null,
  guarantee: null,
  certificate: { lower: null, upper: null },
  errors: null,
  method: kind === 'audit' ? null : (method?.kind ?? 'subgradient'),
  format: kind === 'audit' ? null : (errors?.arithmetic ?? FULL_PRECISION),
})

function gapsOf(outcome: Outcome): NonNullable<Figures['gaps']> {
  const of = gapOf.bind(null, outcome, outcome.observed)
  const gaps =
    outcome.setting === 'game'
      ? { dualityGap: of('dualityGap'), value: of('mean') }
      : { mean: of('mean'), best: of('best'), last: of('last') }
  return Object.fromEntries(Object.entries(gaps).filter(([, gap]) => !Number.isNaN(gap)))
}

export function figuresOf(outcome: Outcome): Figures {
  const { setting, iterations, plannedIterations, seconds, observed, certificate, errors, step } = outcome
  const applying = BOUND_NAMES.filter(isCertain).flatMap((name) => {
    const bound = outcome.bounds[name]
    return bound?.applies && Number.isFinite(bound.value) ? [{ name, value: bound.value!, bound }] : []
  })
  const gaps = gapsOf(outcome)
  const strongest = least(applying, ({ value }) => value)
  // The history and the sweeps' charts show any of these under the one mark.
  const conditions = applying.map(({ bound }) => conditionOfBound(bound, outcome.constants))
  return {
    setting,
    iterations,
    plannedIterations,
    seconds,
    best: observed.best,
    gap: gaps.mean ?? gaps.dualityGap ?? null,
    gaps,
    guarantee: strongest?.value ?? null,
    guaranteeOn: strongest && limitedBy(strongest.name, setting),
    applying: Object.fromEntries(applying.map(({ name, value }) => [name, value])),
    asserted: strongest ? conditions.some(Boolean) : conditionOn(outcome.constants) !== undefined,
    certificate,
    errors,
    method: outcome.audit ? null : (outcome.method?.kind ?? 'subgradient'),
    format: outcome.audit ? null : formatOf(outcome),
    step,
    unchecked: outcome.status === 'running' || undefined,
  }
}

export const bestGapOf = ({ gaps }: RunSummary): number | null => gaps?.best ?? gaps?.dualityGap ?? null

/** Ends that cross certify nothing. */
function certifiedGapOf({ certificate: { lower, upper }, unchecked }: Figures): number | null {
  const width = (upper ?? NaN) - (lower ?? NaN)
  return !unchecked && width >= 0 && width < Infinity ? width : null
}

/** NULL sorts last in the history, so that NaN and ±∞ never rank first. */
const sortable = (value: number | null): number | null => (Number.isFinite(value) ? value : null)

const largestError = ({ errors }: Figures, name: keyof ErrorSizes): number | null =>
  errors && sortable(Math.max(...[errors[name]].flat()))

export const figureColumns = (figures: Figures): Row => ({
  figures: encodeJson(figures),
  setting: figures.setting,
  iterations: figures.iterations,
  seconds: sortable(figures.seconds),
  best: sortable(figures.best),
  gap: sortable(figures.gap),
  certified_gap: certifiedGapOf(figures),
  guarantee: sortable(figures.guarantee),
  method: figures.method,
  format: figures.format,
  subgradient_error: largestError(figures, 'subgradient'),
  projection_error: largestError(figures, 'projection'),
  inexactness_error: largestError(figures, 'inexactness'),
})

export interface RunRow extends Pick<RunSummary, 'id' | 'name' | 'kind' | 'status' | 'notes'> {
  created_at: string
  made_by: string
  message: string | null
  tags: string
  figures: string
  sweep_id: string | null
  deleted_at: string | null
}

/** Selects a `RunRow` from `runs r`. */
export const RUN_COLUMNS = `r.*, (
  SELECT holder.id FROM sweep_points place JOIN sweeps holder ON holder.id = place.sweep_id WHERE place.run_id = r.id
  AND (holder.deleted_at IS NULL OR r.deleted_at IS NOT NULL) ORDER BY holder.created_at LIMIT 1) AS sweep_id`

export function readRunRow(row: RunRow): RunSummary {
  const { id, name, kind, status, notes } = row
  const { unchecked, ...figures } = decodeJson<Figures>(row.figures)
  const tags = JSON.parse(row.tags) as string[]
  const certifiedGap = certifiedGapOf({ ...figures, unchecked })
  return {
    id,
    name,
    kind,
    createdAt: row.created_at,
    status,
    ...figures,
    certifiedGap,
    tags,
    notes,
    sweepId: row.sweep_id,
    ...(row.deleted_at && { deletedAt: row.deleted_at }),
  }
}
