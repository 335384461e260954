import type { RunSummary } from '@shared/api/contract'
import { BOUND_NAMES } from '@shared/experiment/bounds'
import type { Outcome } from '@shared/experiment/result'
import { conditionOfBound, conditionOn } from '@shared/evidence/standing'
import { isCertain } from '@shared/guarantees/table'
import { decodeJson, encodeJson } from '@shared/base/json'
import type { Row } from './connection'

/** What the history shows of an outcome. */
export interface Figures extends Omit<
  RunSummary,
  'id' | 'name' | 'kind' | 'createdAt' | 'status' | 'tags' | 'notes' | 'sweepId'
> {
  bestGap: number | null
}

export const figuresBeforeStart = (plannedIterations: number): Figures => ({
  setting: null,
  iterations: 0,
  plannedIterations,
  seconds: 0,
  best: null,
  gap: null,
  bestGap: null,
  guarantee: null,
  certificate: { lower: null, upper: null },
  errors: null,
})

export function figuresOf(outcome: Outcome): Figures {
  const { setting, iterations, plannedIterations, seconds, observed, certificate, errors, baseline } = outcome
  const sign = outcome.sense === 'maximize' ? -1 : 1
  const gapOf = (value: number): number | null => {
    if (setting === 'game') return observed.dualityGap ?? null
    return baseline ? sign * (value - baseline.value) : null
  }
  const applying = BOUND_NAMES.filter(isCertain).flatMap((name) => {
    const bound = outcome.bounds[name]
    return bound?.applies && Number.isFinite(bound.value) ? [{ name, value: bound.value!, bound }] : []
  })
  // The history and the sweeps' charts show any of these under the one mark.
  const conditions = applying.map(({ bound }) => conditionOfBound(bound, outcome.constants))
  return {
    setting,
    iterations,
    plannedIterations,
    seconds,
    best: observed.best,
    gap: gapOf(observed.mean),
    bestGap: gapOf(observed.best),
    guarantee: applying.length > 0 ? Math.min(...applying.map(({ value }) => value)) : null,
    applying: Object.fromEntries(applying.map(({ name, value }) => [name, value])),
    asserted: applying.length > 0 ? conditions.some(Boolean) : conditionOn(outcome.constants) !== undefined,
    certificate,
    errors,
  }
}

/** NULL sorts last in the history, so that NaN and ±∞ never rank first. */
const sortable = (value: number | null): number | null => (Number.isFinite(value) ? value : null)

export const figureColumns = (figures: Figures): Row => ({
  figures: encodeJson(figures),
  setting: figures.setting,
  iterations: figures.iterations,
  seconds: sortable(figures.seconds),
  best: sortable(figures.best),
  gap: sortable(figures.gap),
  guarantee: sortable(figures.guarantee),
})

export interface RunRow extends Pick<RunSummary, 'id' | 'name' | 'kind' | 'status' | 'notes'> {
  created_at: string
  made_by: string
  message: string | null
  tags: string
  figures: string
  sweep_id: string | null
}

export function readRunRow(row: RunRow): { run: RunSummary; bestGap: number | null } {
  const { id, name, kind, status, notes } = row
  const { bestGap, ...figures } = decodeJson<Figures>(row.figures)
  const tags = JSON.parse(row.tags) as string[]
  return {
    run: { id, name, kind, createdAt: row.created_at, status, ...figures, tags, notes, sweepId: row.sweep_id },
    bestGap,
  }
}
