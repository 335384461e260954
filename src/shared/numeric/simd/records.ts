// The room for the records of ../assembly/dense-blocks.ts.
import { threads } from './threads'

/** A block's records. Kept ones are added while the next block is made; otherwise fewer waits for a turn count more. */
const BLOCK_BYTES = { kept: 1 << 18, other: 1 << 20 }
/** Narrower rows are added as quickly as their record is read. A larger matrix would pay for its records in memory. */
const KEPT = { fewestColumns: 8, mostEntries: 1e6 }

export const recordBytes = (columns: number): number => 64 + 16 * Math.ceil(columns / 2)

/** Whether a dense matrix keeps a record for each four of its rows. */
export const keepsRecords = (rows: number, columns: number): boolean =>
  columns >= KEPT.fewestColumns && rows * columns <= KEPT.mostEntries

/** Blocks of about equal size, and equally many for each thread. */
export function foursPerBlock(rows: number, columns: number): number {
  const [fours, { most }] = [Math.max(1, rows >> 2), threads!]
  const bytes = BLOCK_BYTES[keepsRecords(rows, columns) ? 'kept' : 'other']
  return Math.ceil(fours / (most * Math.ceil((fours * recordBytes(columns)) / (most * bytes))))
}

/** The numbers in the records of so many fours, in whole cache lines. Adding reads up to a line past them. */
export const roomLength = (fours: number, columns: number): number =>
  8 * Math.ceil((fours * recordBytes(columns)) / 64 + 1)

/** A line for the sum of the values, and the records: all if they are kept, and else a block for each thread. */
export function recordsLength(rows: number, columns: number, isShared: boolean): number {
  if (keepsRecords(rows, columns)) return 8 + roomLength(rows >> 2, columns)
  return isShared && threads ? 8 + threads.most * roomLength(foursPerBlock(rows, columns), columns) : 0
}
