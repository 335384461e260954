import base64 from '../assembly/index.ts?wasm'
import { STATIC_BYTES, type Heap } from './heap'

type Operation = 'Products' | 'Fused' | 'Sweep'

/** The exports of ../assembly, which documents their arguments. */
export type Kernels = Record<`${'dense' | 'sparse'}${Operation}`, (...args: number[]) => number>

const instances = new WeakMap<Heap, Kernels>()
let compiled: WebAssembly.Module | undefined

/** The kernels that work on this heap. */
export function kernelsOn(heap: Heap): Kernels {
  if (!instances.has(heap)) {
    compiled ??= new WebAssembly.Module(Uint8Array.from(atob(base64), (character) => character.charCodeAt(0)))
    const { exports } = new WebAssembly.Instance(compiled, { env: { memory: heap.memory } })
    if ((exports.staticBytes as WebAssembly.Global).value > STATIC_BYTES) throw new Error('STATIC_BYTES is too small.')
    instances.set(heap, exports as Kernels)
  }
  return instances.get(heap)!
}
