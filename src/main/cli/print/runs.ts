import type { RunSummary } from '@shared/api/contract'
import { BOUND_NAMES } from '@shared/experiment/bounds'
import { limitedBy } from '@shared/evidence/standing'
import { formatBound, formatCount, formatNumber } from '@shared/base/text'
import { alarm, caution, dim, paragraph, type Block, type Text } from './output'

export const FIGURE_HEADINGS = ['Status', 'Iterations', 'Best', 'Gap', 'Guarantee']

const orDash = (value: number | null, format: (value: number) => string): string =>
  value === null ? '–' : format(value)

/** The least bound may be on another gap than the one beside it, and then says so. */
function guaranteeCell({ guarantee, applying = {}, asserted, setting }: RunSummary): string {
  if (guarantee === null) return '–'
  const names = BOUND_NAMES.filter((name) => applying[name] === guarantee)
  const limited = names.map((name) => limitedBy(name, setting))
  const boundsTheGap = limited.some((each) => each === 'mean' || each === 'dualityGap')
  return (
    formatBound(guarantee, 'up', 3) + (asserted ? '*' : '') + (boundsTheGap ? '' : ` on the ${limited[0] ?? 'best'}`)
  )
}

export function figureCells(run: RunSummary): Text[] {
  const { status, iterations, best, gap } = run
  return [
    status === 'finished' ? status : status === 'failed' ? alarm(status) : caution(status),
    formatCount(iterations),
    orDash(best, (value) => formatNumber(value, 6)),
    orDash(gap, (value) => formatNumber(value, 3)),
    guaranteeCell(run),
  ]
}

export const assertedNote = (runs: RunSummary[]): Block =>
  runs.some(({ asserted, guarantee }) => asserted && guarantee !== null)
    ? paragraph(dim('* Only if the constants that the run took on trust are true.'))
    : []
