import type { ServerEvent } from '@shared/api/contract'
import type { Library } from '../library/library'
import type { OpenLibraries } from './open-libraries'

const TICK_MILLISECONDS = 150
/** Past this many changed runs in a tick, one event stands for them all. */
const MOST_RUN_EVENTS = 20

type Listener = (event: ServerEvent) => void

/** Tells the pages what has changed in the open library, also by other processes. Changes are gathered by the tick. */
export class Events {
  private readonly listeners = new Set<Listener>()
  private readonly changed = { run: new Set<string>(), sweep: new Set<string>() }
  private hasAllChanged = false
  private readonly timer = setInterval(() => this.tick(), TICK_MILLISECONDS).unref()

  constructor(private readonly libraries: OpenLibraries) {}

  /** Gives the function that unsubscribes. */
  subscribe(listener: Listener): () => void {
    this.listeners.add(listener)
    return () => this.listeners.delete(listener)
  }

  get subscribers(): number {
    return this.listeners.size
  }

  note(library: Library, kind: 'run' | 'sweep', id: string): void {
    if (library === this.libraries.current) this.changed[kind].add(id)
  }

  noteAll(): void {
    this.hasAllChanged = true
  }

  close(): void {
    clearInterval(this.timer)
  }

  private tick(): void {
    try {
      for (const event of this.gather()) this.listeners.forEach((listener) => listener(event))
    } catch {
      // A library that cannot be read says so in answer to the page's next call.
    } finally {
      this.changed.run.clear()
      this.changed.sweep.clear()
      this.hasAllChanged = false
    }
  }

  private gather(): ServerEvent[] {
    const library = this.libraries.current
    const [runs, sweeps] = [[...this.changed.run], [...this.changed.sweep]]
    const isMuch = library.refresh() || this.hasAllChanged || runs.length > MOST_RUN_EVENTS
    if (this.listeners.size === 0) return []
    if (isMuch || !runs.every((id) => library.runs.has(id))) return [{ type: 'library' }]
    return [
      ...runs.map((id) => ({ type: 'run', run: library.runs.summary(id) }) as const),
      ...sweeps.map((id) => ({ type: 'sweep', sweep: library.sweeps.summary(id) }) as const),
    ]
  }
}
