import type { Highs } from 'highs'

let loading: Promise<Highs> | undefined
let loaded: Highs | undefined

/** The HiGHS module of this thread. It prints nothing. */
export function loadHighs(): Promise<Highs> {
  loading ??= import('highs').then(async ({ default: create }) => (loaded = await create()))
  return loading
}

/**
 * Runs `work` on the loaded module; null if there is none or if it fails. An abort (out of memory, a failed assertion)
 * leaves the module's heap in an unknown state, so a new module is loaded for later calls.
 */
export function withHighs<Result>(work: (highs: Highs) => Result): Result | null {
  const highs = loaded
  if (!highs) return null
  try {
    return work(highs)
  } catch (error) {
    if (error instanceof highs.errors.HighsError) return null
    loading = loaded = undefined
    loadHighs().catch(() => (loading = undefined))
    return null
  }
}
