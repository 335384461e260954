import type { Draft } from '@shared/api/contract'

/** A file under the name that the user knows it by, and where it lies. */
export interface NamedFile {
  name: string
  path: string
}

/** Numbers row by row. One column is a vector. */
export interface PackedArray {
  columns: number
  values: Float64Array
}

/** A draft that a worker can read. It may name no file but those in `paths`. */
export interface Source {
  draft: Draft
  /** Name → place on the disk, for each of `draft.files`. */
  paths: Record<string, string>
  /** Data that takes the place of the entries of `problem.data` with these names. */
  arrays?: Record<string, PackedArray>
  /** What the reader of the problem's file had to say. */
  warnings?: string[]
}
