import { availableParallelism } from 'node:os'
import type { Draft } from '@shared/api/contract'
import type { Library } from '../library/library'
import { divideWorkers } from '../runs/capacity'
import { Pool } from '../runs/pool'
import type { Source } from '../runs/source'
import type { Study } from '../runs/study-tasks'
import { Activity } from './activity'
import { Events } from './events'
import { OpenLibraries } from './open-libraries'
import { knownReference } from './references'
import { ScratchFolder } from './scratch'
import { BlobStore } from './blob-store'

/** All that lives for as long as the workbench is served. */
export class Workbench {
  private readonly workers = divideWorkers(availableParallelism())
  readonly runPool = new Pool(this.workers.runs)
  /** For checks, plans and previews, which must not wait for runs. */
  readonly questionPool = new Pool(this.workers.questions)
  readonly blobs: BlobStore
  readonly events: Events
  readonly activity: Activity
  readonly libraries: OpenLibraries
  private readonly scratch: ScratchFolder
  private closing?: Promise<void>

  /** `library` is the value of `--library`. */
  constructor(library?: string) {
    this.libraries = new OpenLibraries(library)
    this.scratch = new ScratchFolder()
    this.blobs = new BlobStore(this.scratch.path, () => this.libraries.all())
    this.events = new Events(this.libraries)
    this.activity = new Activity(this.runPool, this.events, (source, library) =>
      this.questionPool.run('check', this.studyOf(source, library)),
    )
  }

  /** A page's draft, checked, with only the files that it names. */
  async sourceOf(draft: Draft, { keepSweep = false } = {}): Promise<Source> {
    const { experiment, names } = await this.questionPool.run('validate', { experiment: draft.experiment, keepSweep })
    const files = Object.fromEntries(Object.entries(draft.files).filter(([name]) => names.includes(name)))
    return this.blobs.sourceOf({ experiment, files })
  }

  studyOf(source: Source, library: Library): Study {
    return { source, useReference: true, knownReference: knownReference(library, source.draft) }
  }

  /** Runs that are going end as stopped, with their results so far. */
  close(): Promise<void> {
    return (this.closing ??= this.shutDown())
  }

  get isClosing(): boolean {
    return this.closing !== undefined
  }

  private async shutDown(): Promise<void> {
    this.events.close()
    await Promise.all([this.activity.close(), this.questionPool.close()])
    await this.runPool.close()
    this.libraries.close()
    this.scratch.remove()
  }
}
