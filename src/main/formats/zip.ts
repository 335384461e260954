import { LIMITS } from '@shared/base/limits'
import { tooLarge } from '@shared/table/messages'
import type { SourceFile } from './format'

export const ZIP_START = `^PK${String.fromCharCode(3, 4)}`

/** The names of an archive's parts. One that would unpack past the limit is refused. */
export async function partNames({ name, bytes }: SourceFile): Promise<string[]> {
  const { unzipSync } = await import('fflate')
  const names: string[] = []
  let total = 0
  unzipSync(bytes, {
    filter(part) {
      total += part.originalSize
      if (total > LIMITS.fileBytes) throw tooLarge(name)
      names.push(part.name)
      return false
    },
  })
  return names
}

/** Some of the `partNames`, unpacked. Each is cut at its declared size. */
export async function unzipParts({ bytes }: SourceFile, names: string[]): Promise<Record<string, Uint8Array>> {
  const { unzipSync } = await import('fflate')
  const wanted = new Set(names)
  return unzipSync(bytes, { filter: (part) => wanted.has(part.name) })
}
