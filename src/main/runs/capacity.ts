/**
 * Electron's V8, like Chromium's, allows about 124 WebAssembly memories in a process. A worker takes two, and a third
 * for the cone solver or a large matrix.
 */
const MOST_UNDER_ELECTRON = 40

/** The most workers that the process may have. The launcher sets SUBGRAD_WORKERS where address space is limited. */
export function mostWorkers({ env, versions }: Pick<NodeJS.Process, 'env' | 'versions'> = process): number {
  const allowed = Number(env.SUBGRAD_WORKERS) >= 1 ? Math.floor(Number(env.SUBGRAD_WORKERS)) : Infinity
  return Math.min(allowed, versions.electron ? MOST_UNDER_ELECTRON : Infinity)
}

/** Shares the workers of the workbench between its questions, which must not wait for runs, and its runs. */
export function divideWorkers(cores: number, most = mostWorkers()): { questions: number; runs: number } {
  const questions = Math.min(3, Math.ceil(most / 3))
  return { questions, runs: Math.max(1, Math.min(cores, most - questions)) }
}
