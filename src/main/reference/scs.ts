import { readFileSync } from 'node:fs'
import { createRequire } from 'node:module'

/** Minimise ½ xᵀPx + c·x with b − Ax in the cones. Matrices are stored by columns. */
export interface ScsData {
  m: number
  n: number
  A_x: ArrayLike<number>
  A_i: ArrayLike<number>
  A_p: ArrayLike<number>
  P_x?: ArrayLike<number>
  P_i?: ArrayLike<number>
  P_p?: ArrayLike<number>
  b: ArrayLike<number>
  c: ArrayLike<number>
}

/** The numbers of zero, nonnegative and exponential cones; the sizes and exponents of second-order and power cones. */
export interface ScsCones {
  z: number
  l: number
  q: number[]
  qsize: number
  ep: number
  p: number[]
  psize: number
}

/** The vectors come only with a positive status. */
export interface ScsSolution {
  x?: number[]
  y?: number[]
  s?: number[]
  statusVal: number
  info: { iter: number; scale: number }
}

export type ScsSettings = Record<string, number>

interface ScsModule {
  ScsSettings: new () => { delete(): void }
  setDefaultSettings(settings: object): void
  solve(data: ScsData, cones: ScsCones, settings: object, start?: ScsSolution): ScsSolution
}

let loaded: ScsModule | undefined

/** Null if SCS aborts, as it does when memory runs out. The next call then gets a new module. */
export function runScs(data: ScsData, cones: ScsCones, chosen: ScsSettings, start?: ScsSolution): ScsSolution | null {
  const scs = (loaded ??= instantiate())
  try {
    const settings = new scs.ScsSettings()
    scs.setDefaultSettings(settings)
    Object.assign(settings, chosen, { verbose: 0, warmStart: start ? 1 : 0 })
    const solution = start ? scs.solve(data, cones, settings, start) : scs.solve(data, cones, settings)
    settings.delete()
    return solution
  } catch {
    loaded = undefined
    return null
  }
}

/** Given an instance at once, Emscripten's loader fills in its argument before it returns. So SCS loads at first use. */
function instantiate(): ScsModule {
  const require = createRequire(import.meta.url)
  const compiled = new WebAssembly.Module(readFileSync(require.resolve('scs-solver/dist/scs.wasm')))
  const module = {
    print: () => {},
    printErr: () => {},
    instantiateWasm: (imports: WebAssembly.Imports, receive: (instance: WebAssembly.Instance) => unknown) =>
      receive(new WebAssembly.Instance(compiled, imports)),
  }
  require('scs-solver')(module)
  return module as unknown as ScsModule
}
