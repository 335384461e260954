// AssemblyScript. Every `usize` is an address or a size in bytes; ../simd lays out the memory.
export { denseBilinear, denseFused, denseMultiply, denseSweep, denseTransposed } from './dense'
export { sparseBilinear, sparseFused, sparseMultiply, sparseSweep, sparseTransposed } from './sparse'

/** The tables of exp, log and pow end here. */
export const staticBytes: usize = __heap_base
