import type { RunSummary } from '@shared/api/contract'
import { formatBound, formatCount, formatNumber } from '@shared/text'
import { alarm, caution, dim, paragraph, type Block, type Text } from './output'

export const FIGURE_HEADINGS = ['Status', 'Iterations', 'Best', 'Gap', 'Guarantee']

const orDash = (value: number | null, format: (value: number) => string): string =>
  value === null ? '–' : format(value)

export function figureCells({ status, iterations, best, gap, guarantee, asserted }: RunSummary): Text[] {
  return [
    status === 'finished' ? status : status === 'failed' ? alarm(status) : caution(status),
    formatCount(iterations),
    orDash(best, (value) => formatNumber(value, 6)),
    orDash(gap, (value) => formatNumber(value, 3)),
    orDash(guarantee, (value) => formatBound(value, 'up', 3) + (asserted ? '*' : '')),
  ]
}

export const assertedNote = (runs: RunSummary[]): Block =>
  runs.some(({ asserted, guarantee }) => asserted && guarantee !== null)
    ? paragraph(dim('* Only if the constants that the run took on trust are true.'))
    : []
