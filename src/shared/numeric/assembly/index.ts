// AssemblyScript. Every `usize` is an address or a size in bytes; ../simd lays out the memory.
export { denseFused, denseProducts, denseSweep } from './dense'
export { sparseFused, sparseProducts, sparseSweep } from './sparse'

/** The tables of exp, log and pow end here. */
export const staticBytes: usize = __heap_base
