import { createHash, randomUUID } from 'node:crypto'
import { createWriteStream, existsSync } from 'node:fs'
import { mkdir, rename, rm } from 'node:fs/promises'
import { join } from 'node:path'
import { pipeline } from 'node:stream/promises'
import type { Draft } from '@shared/api/contract'
import { LIMITS } from '@shared/base/limits'
import { Refusal } from '@shared/base/refusal'
import { tooLarge } from '@shared/table/messages'
import type { Library } from '../library/library'
import type { NamedFile, Source } from '../runs/source'

export const HASH_PATTERN = /^[0-9a-f]{64}$/

type Chunks = Iterable<Uint8Array> | AsyncIterable<Uint8Array>

/**
 * A scratch folder of files by their SHA-256: uploads, and copies out of the libraries. Workers read data from here,
 * so that no name in a page's experiment is ever taken for a path.
 */
export class BlobStore {
  constructor(
    private readonly folder: string,
    private readonly libraries: () => Iterable<Library>,
  ) {}

  /** Gives the content's hash. `name` is for a message. */
  async put(name: string, chunks: Chunks): Promise<string> {
    const digest = createHash('sha256')
    async function* measured(): AsyncGenerator<Uint8Array> {
      let size = 0
      for await (const chunk of chunks) {
        if ((size += chunk.length) > LIMITS.fileBytes) throw tooLarge(name)
        digest.update(chunk)
        yield chunk
      }
    }
    const partial = await this.newPath()
    try {
      await pipeline(measured, createWriteStream(partial))
      const hash = digest.digest('hex')
      if (!existsSync(join(this.folder, hash))) await rename(partial, join(this.folder, hash))
      return hash
    } finally {
      await rm(partial, { force: true })
    }
  }

  /** A place for a file of the caller's own. */
  async newPath(): Promise<string> {
    // The system may have cleared its temporary files since the launch.
    await mkdir(this.folder, { recursive: true, mode: 0o700 })
    return join(this.folder, randomUUID())
  }

  /** Where the content lies, if it was uploaded or an open library has it. */
  async find(hash: string): Promise<string | undefined> {
    if (!HASH_PATTERN.test(hash)) return undefined
    const path = join(this.folder, hash)
    const holder = existsSync(path) ? undefined : [...this.libraries()].find(({ files }) => files.has(hash))
    if (holder) await this.put(hash, holder.files.chunks(hash))
    return existsSync(path) ? path : undefined
  }

  async fileOf({ name, hash }: { name: string; hash: string }): Promise<NamedFile> {
    const path = await this.find(hash)
    if (!path) throw new Refusal(`${name} is no longer at hand. Add it again.`, { file: name })
    return { name, path }
  }

  /** The draft, without the files that are not at hand. A worker refuses it if it needs one of them. */
  async sourceOf({ experiment, files }: Draft): Promise<Source> {
    const found: [string, string][] = []
    for (const [name, hash] of Object.entries(files)) {
      const path = await this.find(hash)
      if (path) found.push([name, path])
    }
    const draft = { experiment, files: Object.fromEntries(found.map(([name]) => [name, files[name]])) }
    return { draft, paths: Object.fromEntries(found) }
  }
}
