/** A block's terms stay in the core's own cache until they are added. */
const BLOCK_BYTES = 1 << 16

/** How the host lends threads to large products. */
export interface Threads {
  /** With the caller's own: the most that there will ever be, and those that it may use now. */
  most: number
  now(): number
  /** Starts a thread that calls `joinSum` with this. */
  start(share: object): void
}

export let threads: Threads | undefined

/** For matrices that are made from now on. */
export function useThreads(lent: Threads): void {
  threads = lent.most > 1 ? lent : undefined
}

const recordBytes = (columns: number): number => 32 + 16 * Math.ceil(columns / 2)
export const foursPerBlock = (columns: number): number => Math.ceil(BLOCK_BYTES / recordBytes(columns))

/** The numbers in one thread's room for a block, in whole cache lines. Adding reads up to a line past the block. */
export const roomLength = (columns: number): number =>
  8 * Math.ceil((foursPerBlock(columns) * recordBytes(columns)) / 64 + 1)
