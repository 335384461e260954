import type { Draft, Upload } from '@shared/api/contract'
import type { DataSpec, FileData } from '@shared/experiment/schema'

export const isFileData = (spec: DataSpec | undefined): spec is FileData => typeof spec === 'object' && 'file' in spec

/** The data files that the experiment names. */
export function namedFiles({ experiment }: Draft): string[] {
  const specs = Object.values(experiment.problem.data ?? {})
  return [...new Set(specs.filter(isFileData).map(({ file }) => file))]
}

export const missingFiles = (draft: Draft): string[] =>
  namedFiles(draft).filter((name) => !Object.hasOwn(draft.files, name))

export const withFile = (draft: Draft, name: string, hash: string): Draft => ({
  ...draft,
  files: { ...draft.files, [name]: hash },
})

export const baseName = (path: string): string => path.replace(/^.*[/\\]/, '')
const foldedName = (path: string): string => baseName(path).toLowerCase()

/** Supplies missing files by name. A page never learns a file's folder, so a name that fits twice supplies nothing. */
export function attachFiles(draft: Draft, uploads: Upload[]): Draft {
  const missing = missingFiles(draft)
  return uploads.reduce((attached, { name, hash }) => {
    const fitting = missing.filter((path) => foldedName(path) === foldedName(name))
    return fitting.length === 1 ? withFile(attached, fitting[0], hash) : attached
  }, draft)
}

/** The upload's own name, unless the draft already reads other content under it. */
export function unusedFileName({ files }: Draft, { name, hash }: Upload): string {
  const isTaken = Object.hasOwn(files, name) && files[name] !== hash
  return isTaken ? `${hash.slice(0, 6)}-${name}` : name
}
