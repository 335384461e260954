import { sum } from 'd3-array'
import type { ServerEvent } from '@shared/api/contract'
import type { Library } from '../library/library'
import type { OpenLibraries } from './open-libraries'

const TICK_MILLISECONDS = 150
/** Past this many changed runs in a tick, one event stands for them all. */
const MOST_RUN_EVENTS = 20

type Listener = (event: ServerEvent) => void

/** The pages that show one library, and what has changed in it since the last tick. */
interface Audience {
  listeners: Set<Listener>
  run: Set<string>
  sweep: Set<string>
}

/** Tells each page what has changed in its library, also by other processes. Changes are gathered by the tick. */
export class Events {
  private readonly audiences = new Map<Library, Audience>()
  private hasAllChanged = false
  private readonly timer = setInterval(() => this.tick(), TICK_MILLISECONDS).unref()

  constructor(private readonly libraries: OpenLibraries) {}

  /** Gives the function that unsubscribes. */
  subscribe(library: Library, listener: Listener): () => void {
    const { listeners } = this.audienceOf(library)
    listeners.add(listener)
    return () => listeners.delete(listener)
  }

  get subscribers(): number {
    return sum(this.audiences.values(), ({ listeners }) => listeners.size)
  }

  note(library: Library, kind: 'run' | 'sweep', id: string): void {
    this.audienceOf(library)[kind].add(id)
  }

  noteAll(): void {
    this.hasAllChanged = true
  }

  close(): void {
    clearInterval(this.timer)
  }

  private audienceOf(library: Library): Audience {
    if (!this.audiences.has(library))
      this.audiences.set(library, { listeners: new Set(), run: new Set(), sweep: new Set() })
    return this.audiences.get(library)!
  }

  private tick(): void {
    for (const library of this.libraries.all()) {
      const audience = this.audienceOf(library)
      try {
        for (const event of this.gather(library, audience)) audience.listeners.forEach((listener) => listener(event))
      } catch {
        // A library that cannot be read says so in answer to the page's next call.
      }
      audience.run.clear()
      audience.sweep.clear()
    }
    this.hasAllChanged = false
  }

  private gather(library: Library, { listeners, run, sweep }: Audience): ServerEvent[] {
    const [runs, sweeps] = [[...run], [...sweep]]
    const isMuch = library.refresh() || this.hasAllChanged || runs.length > MOST_RUN_EVENTS
    if (listeners.size === 0) return []
    if (isMuch || !runs.every((id) => library.runs.has(id)) || !sweeps.every((id) => library.sweeps.find(id)))
      return [{ type: 'library' }]
    return [
      ...runs.map((id) => ({ type: 'run', run: library.runs.summary(id) }) as const),
      ...sweeps.map((id) => ({ type: 'sweep', sweep: library.sweeps.summary(id) }) as const),
    ]
  }
}
