import type { RunSummary } from '@shared/api/contract'
import { formatNumber } from '@shared/base/text'
import { formatGap, formatGuarantee, formatIterations, isBestOutside, NONE } from '@shared/report/run-summary'
import { alarm, caution, dim, paragraph, type Block, type Text } from './output'

export const FIGURE_HEADINGS = ['Status', 'Iterations', 'Best', 'Certified gap', 'Guarantee']

const hasConditionalGap = ({ certifiedGap, certificate }: RunSummary): boolean =>
  certifiedGap !== null && Boolean(certificate.condition)
const hasConditionalBound = ({ guarantee, asserted }: RunSummary): boolean => guarantee !== null && Boolean(asserted)

export function figureCells(run: RunSummary): Text[] {
  const { status, best, certifiedGap } = run
  return [
    status === 'finished' ? status : status === 'failed' ? alarm(status) : caution(status),
    formatIterations(run),
    best === null ? NONE : formatNumber(best, 6) + (isBestOutside(run) ? '†' : ''),
    formatGap(certifiedGap) + (hasConditionalGap(run) ? '*' : ''),
    formatGuarantee(run) + (hasConditionalBound(run) ? '*' : ''),
  ]
}

export function footnotes(runs: RunSummary[]): Block {
  const notes = [
    runs.some((run) => hasConditionalGap(run) || hasConditionalBound(run)) &&
      '* Only if what the run took on trust is true.',
    runs.some(isBestOutside) && '† At a point outside the set.',
  ].filter(Boolean)
  return notes.length > 0 ? paragraph(dim(notes.join(' '))) : []
}
