// How Node must be started under `ulimit -v`, as clusters set it. This file runs on Node 20.
import { existsSync, readFileSync } from 'node:fs'
import { availableParallelism } from 'node:os'

const LIMITS = '/proc/self/limits'
const PAGE_BYTES = 2 ** 16
/** The address space that Node takes for itself, and that a worker takes apart from its WebAssembly memories. */
const RESERVED_BYTES = { process: 1.5e9, worker: 0.3e9 }
/** The kernels and the two reference solvers. Each reserves its greatest size at once. */
const MEMORIES_OF_A_WORKER = 3
const MEMORY_BYTES = { least: 2 ** 28, most: 2 ** 31 }

/** The limit in bytes, or undefined if there is none. Only Linux enforces one. */
export function addressSpace() {
  const limit = existsSync(LIMITS) && /^Max address space +(\d+)/m.exec(readFileSync(LIMITS, 'latin1'))
  return limit ? Number(limit[1]) : undefined
}

/** Node's flags, and defaults for the environment, that keep Subgrad within `limit`. Past it, V8 ends the process. */
export function settingsWithin(limit, cores = availableParallelism()) {
  const share = limit / (4 * Math.max(cores, 3))
  const memory = Math.min(Math.max(share, MEMORY_BYTES.least), MEMORY_BYTES.most)
  const workers = (limit - RESERVED_BYTES.process) / (RESERVED_BYTES.worker + MEMORIES_OF_A_WORKER * memory)
  return {
    // With the trap handler, each memory has gigabytes of guard pages in place of bounds checks.
    flags: ['--disable-wasm-trap-handler', `--wasm-max-mem-pages=${Math.floor(memory / PAGE_BYTES)}`],
    // glibc would reserve an arena of 64 MB for each thread.
    env: { SUBGRAD_WORKERS: String(Math.max(1, Math.floor(workers))), SUBGRAD_THREADS: '1', MALLOC_ARENA_MAX: '2' },
  }
}
