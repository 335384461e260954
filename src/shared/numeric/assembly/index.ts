// AssemblyScript. Every `usize` is an address or a size in bytes; ../simd lays out the memory.
export { compensatedProduct, compensatedTransposed } from './compensated'
export { denseFused, denseFusedRest, denseProducts, denseSweep } from './dense'
export { denseBlockAdd, denseBlockTerms, denseKinks } from './dense-blocks'
export { sparseFused, sparseProducts, sparseSweep } from './sparse'

/** The tables of exp, log and pow, and the room for four products, end before here. */
export const staticBytes: usize = __heap_base + 128
