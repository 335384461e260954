// AssemblyScript. Every `usize` is an address or a size in bytes; ../simd lays out the memory.
export { compensatedProduct, compensatedTransposed } from './compensated'
export { denseFused, denseProducts, denseSweep } from './dense'
export { denseKinks } from './dense-kinks'
export { addOuterProducts } from './outer-products'
export { sparseFused, sparseProducts, sparseSweep } from './sparse'
export { innerProduct, largestSize, weightedSlopes } from './vectors'

/** The tables of exp, log and pow, and the room for four products, end before here. */
export const staticBytes: usize = __heap_base + 128
