import type { AuditFindings } from '../../experiment/result'
import type { MeasuredStep } from './replay'

const MOST_LISTED = { faults: 5, flips: 3 }

function keepWorst<Step extends { error: number }>(worst: Step[], most: number, step: Step): void {
  if (!(step.error > (worst[most - 1]?.error ?? 0))) return
  worst.push(step)
  worst.sort((a, b) => b.error - a.error).splice(most)
}

/** The steps of a log with the largest errors. Flips at a kink are large and harmless, so they are ranked apart. */
export class WorstSteps {
  private readonly faults: AuditFindings['worstSubgradient'] = []
  private readonly flips: AuditFindings['worstSubgradient'] = []
  private readonly misses: AuditFindings['worstProjection'] = []
  private kinks = 0

  note(t: number, line: number, { subgradient, projection, atKink }: MeasuredStep): void {
    const step = { t, line, error: subgradient, atKink }
    if (atKink) this.kinks++
    keepWorst(atKink ? this.flips : this.faults, atKink ? MOST_LISTED.flips : MOST_LISTED.faults, step)
    keepWorst(this.misses, MOST_LISTED.faults, { t, line, error: projection })
  }

  get findings(): AuditFindings {
    return { worstSubgradient: [...this.faults, ...this.flips], worstProjection: [...this.misses], kinks: this.kinks }
  }
}
