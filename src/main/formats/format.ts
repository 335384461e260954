import type { FileKind, OpenOptions } from '@shared/api/contract'
import type { Experiment, ReadOptions } from '@shared/experiment/schema'
import type { Dataset } from '@shared/table/dataset'

export interface SourceFile {
  /** As the user wrote it. */
  name: string
  bytes: Uint8Array
}

export interface Opened {
  experiment: Experiment
  warnings: string[]
}

/** A file format. It holds either data or a whole problem. */
export interface Format {
  /** Completes "This is …". */
  title: string
  kind: FileKind
  extensions: string[]
  /** Matches the start of a file, whatever its name. */
  signature?: RegExp
  /** For a format that is out of scope. */
  whyUnread?: string
  /** For an archive: the names of its arrays. */
  listKeys?(file: SourceFile): Promise<string[]>
  readData?(file: SourceFile, options: ReadOptions): Promise<Dataset>
  readProblem?(file: SourceFile, options: OpenOptions): Opened | Promise<Opened>
}

/** "plant" for "data/plant.csv". */
export const stemOf = (name: string): string => name.replace(/^.*[\\/]/, '').replace(/(?<=.)\.[^.]*$/, '')
