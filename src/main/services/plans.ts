import type { Draft } from '@shared/api/contract'
import { Refusal } from '@shared/base/refusal'
import type { PlanProgress, PlanReport } from '@shared/experiment/reports'
import { ifWritable } from '../library/failures'
import type { Library } from '../library/library'
import { Cancelled } from '../runs/pool'
import { keepReference } from './references'
import type { Workbench } from './workbench'

interface Search {
  stopper: AbortController
  progress?: PlanProgress
}

/** The plans that pages wait for, each under a key of the page's choice. */
export class Plans {
  private readonly going = new Map<string, Search>()

  constructor(private readonly workbench: Workbench) {}

  async make(library: Library, draft: Draft, accuracy?: number, key = ''): Promise<PlanReport> {
    const { workbench, going } = this
    const { questionPool } = workbench
    const own: Search = { stopper: new AbortController() }
    if (key) going.set(key, own)
    try {
      const source = await workbench.sourceOf(draft)
      const report = await questionPool.run(
        'plan',
        { ...workbench.studyOf(source, library), accuracy, isWatched: true },
        { signal: own.stopper.signal, onProgress: (progress) => (own.progress = progress) },
      )
      if (report.reference) ifWritable(() => keepReference(library, source.draft, report.reference!))
      return report
    } catch (error) {
      throw error instanceof Cancelled ? new Refusal('The plan was stopped before it had any answer.') : error
    } finally {
      going.delete(key)
    }
  }

  progressOf(key: string): PlanProgress | null {
    return this.going.get(key)?.progress ?? null
  }

  stop(key: string): void {
    this.going.get(key)?.stopper.abort()
  }
}
