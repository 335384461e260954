import type { RunDetail } from '@shared/api/contract'
import { Refusal } from '@shared/base/refusal'
import type { CsvCell } from '@shared/experiment/csv'
import { constraintCells, constraintTables } from '@shared/report/figures/constraint-rows'
import { solutionEntries } from '@shared/report/figures/solution'
import { fitCells } from '@shared/report/fit'
import { primalEntries } from '@shared/report/primal'
import type { Pool } from '../runs/pool'
import type { BlobStore } from './blob-store'

export const ANSWER_TABLES = ['solution', 'constraints', 'fitted', 'primal'] as const
export type AnswerTable = (typeof ANSWER_TABLES)[number]

/** The solution by name, the constraints at it, a template's fit row by row, or an oracle's primal. All are in the original units, with every digit. */
export async function answerTable(
  { summary, draft, result }: RunDetail,
  table: AnswerTable,
  pool: Pool,
  blobs: BlobStore,
): Promise<CsvCell[][]> {
  if (table === 'primal') {
    if (!result?.primal)
      throw new Refusal(`The run ${summary.id} has no primal solution: only an oracle's replies give one.`)
    return [['name', 'value'], ...primalEntries(result).map(({ name, value }) => [name, value])]
  }
  if (!result?.solution) throw new Refusal(`The run ${summary.id} has no solution: it has found no feasible point.`)
  if (table === 'solution') {
    const entries = solutionEntries(result, draft.experiment.problem)
    return [['name', 'value'], ...entries.map(({ name, value }) => [name, value])]
  }
  if (table === 'constraints') {
    const tables = constraintTables(result, draft.experiment.problem)
    if (tables.length > 0) return constraintCells(tables)
    throw new Refusal(
      `The run ${summary.id} has no table of constraints. A run has one once it has ended, unless its problem is a game, a template's fit or unconstrained.`,
    )
  }
  const fit = await pool.run('fit', { source: await blobs.sourceOf(draft), solution: result.solution })
  if (!fit) throw new Refusal(`The run ${summary.id} has no fitted values: only a template's model of a table has.`)
  return fitCells(fit)
}
