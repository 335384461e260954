import { listOf, quote } from '@shared/table/messages'

/** RHS, RANGES and BOUNDS may each hold several named sets, which are alternatives. The first one counts. */
export class MpsSets {
  private readonly sections = new Map<string, { first: string; latest: string; others: Set<string> }>()

  /** Whether the next entry of that section counts. One that names no set continues that of the entry before. */
  admits(section: string, name: string): boolean {
    if (!this.sections.has(section)) this.sections.set(section, { first: name, latest: name, others: new Set() })
    const sets = this.sections.get(section)!
    sets.latest = name || sets.latest
    if (sets.latest !== sets.first) sets.others.add(sets.latest)
    return sets.latest === sets.first
  }

  /** A sentence for each section in which sets were left out. */
  notes(): string[] {
    return [...this.sections].flatMap(([section, { first, others }]) => {
      if (others.size === 0) return []
      const used = first ? quote(first) : 'which has no name'
      return `Only the first set of ${section}, ${used}, was read. Left out: ${listOf([...others].map(quote), 10)}.`
    })
  }
}
