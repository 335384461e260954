// A fused sum over a large dense matrix is taken in blocks of rows, whose results are then added in order. The blocks
// depend on the matrix alone, so it changes no bit which thread takes which, or how many threads there are.

/** There are at most so many blocks, of at least so many entries and rows. */
const BLOCKS = { most: 32, leastEntries: 2 ** 16, leastRows: 32 }
/** Narrower rows are added as quickly as their record is read. A larger matrix would pay for its records in memory. */
const KEPT = { fewestColumns: 8, mostEntries: 1e6 }

/** Each block has a room: a cache line for its value and four products, its subgradient, and its records if any. */
export interface BlockLayout {
  blocks: number
  /** Of each block but the last. */
  rowsPerBlock: number
  /** Whether the sum of a kink keeps the records of ../assembly/dense-kinks.ts. */
  keepsRecords: boolean
  /** Counted in numbers: where the records begin in a room, and its length. */
  recordsStart: number
  roomLength: number
}

const inLines = (length: number): number => 8 * Math.ceil(length / 8)

export function blockLayoutOf(rows: number, columns: number): BlockLayout {
  const most = Math.min(BLOCKS.most, (rows * columns) / BLOCKS.leastEntries, rows / BLOCKS.leastRows)
  // A power of two divides evenly among the usual numbers of threads.
  const rowsPerBlock = 4 * Math.ceil(Math.max(rows, 1) / (4 * 2 ** Math.floor(Math.log2(Math.max(most, 1)))))
  const keepsRecords = columns >= KEPT.fewestColumns && rows * columns <= KEPT.mostEntries
  const recordsStart = 8 + inLines(columns)
  // Adding the records reads up to a line past them.
  const records = keepsRecords ? 8 + inLines((rowsPerBlock / 4) * (8 + 2 * Math.ceil(columns / 2))) : 0
  const blocks = Math.max(1, Math.ceil(rows / rowsPerBlock))
  return { blocks, rowsPerBlock, keepsRecords, recordsStart, roomLength: recordsStart + records }
}
