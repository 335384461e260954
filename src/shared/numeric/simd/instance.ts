import forOneThread from '../assembly/index.ts?wasm'
import forThreads from '../assembly/index.ts?shared-wasm'
import { heapOf, STATIC_BYTES } from './heap'

type Operation = 'Products' | 'Fused' | 'Sweep'
type Name =
  | `${'dense' | 'sparse'}${Operation}`
  | 'denseKinks'
  | 'addOuterProducts'
  | 'innerProduct'
  | 'largestSize'
  | 'weightedSlopes'
  | `compensated${'Product' | 'Transposed'}`

/** The exports of ../assembly, which documents their arguments. */
export type Kernels = Record<Name, (...args: number[]) => number>

const instances = new WeakMap<WebAssembly.Memory, Kernels>()
const modules = new Map<string, WebAssembly.Module>()

function compiled(base64: string): WebAssembly.Module {
  if (!modules.has(base64)) {
    const text = atob(base64)
    const bytes = new Uint8Array(text.length)
    for (let i = 0; i < bytes.length; i++) bytes[i] = text.charCodeAt(i)
    modules.set(base64, new WebAssembly.Module(bytes))
  }
  return modules.get(base64)!
}

/** The kernels that work on this memory. A module says whether its memory is shared, so there are two. */
export function kernelsOn(memory: WebAssembly.Memory): Kernels {
  if (!instances.has(memory)) {
    const module = compiled(memory.buffer instanceof ArrayBuffer ? forOneThread : forThreads)
    const { exports } = new WebAssembly.Instance(module, { env: { memory } })
    if ((exports.staticBytes as WebAssembly.Global).value > STATIC_BYTES) throw new Error('STATIC_BYTES is too small.')
    instances.set(memory, exports as Kernels)
  }
  return instances.get(memory)!
}

/** V8 swaps in a kernel's optimised code only between calls, so a pass that is made once is made in parts. */
export const BYTES_PER_CALL = 2 ** 18

/** The kernels that can read this array, if it lies in a heap. */
export function kernelsFor(array: Float64Array): Kernels | undefined {
  const heap = heapOf(array)
  return heap && kernelsOn(heap.memory)
}
