import { gunzipSync } from 'node:zlib'
import type { ReadOptions } from '@shared/experiment/schema'
import { LIMITS } from '@shared/base/limits'
import type { Dataset } from '@shared/table/dataset'
import { fileRefusal, tooLarge } from '@shared/table/messages'
import type { Format, SourceFile } from './format'
import { delimited } from './readers/delimited'
import { experimentFile } from './readers/experiment-file'
import { libsvm } from './readers/libsvm'
import { lp } from './readers/lp'
import { matrixMarket } from './readers/matrix-market'
import { mps } from './readers/mps'
import { nfg } from './readers/nfg'
import { npy } from './readers/npy'
import { npz } from './readers/npz'
import { efg, sdpa } from './readers/out-of-scope'
import { xlsx } from './readers/xlsx'
import { startOf } from './text/decode'

const library: Format = { title: 'a library', kind: 'library', extensions: ['sqlite'], signature: /^SQLite format 3/ }

/** The first signature that matches decides, and that of a workbook matches any zip archive. */
export const FORMATS: Format[] = [
  delimited,
  npz,
  xlsx,
  npy,
  matrixMarket,
  libsvm,
  mps,
  lp,
  nfg,
  efg,
  sdpa,
  experimentFile,
  library,
]

function unpacked({ name, bytes }: SourceFile): SourceFile {
  if (bytes.length > LIMITS.fileBytes) throw tooLarge(name)
  if (bytes[0] !== 0x1f || bytes[1] !== 0x8b) return { name, bytes }
  try {
    // A gzip file ends with its unpacked size, which saves unpacking an honest one that is too large.
    if (Buffer.from(bytes.subarray(-4)).readUInt32LE() <= LIMITS.fileBytes)
      return { name, bytes: gunzipSync(bytes, { maxOutputLength: LIMITS.fileBytes }) }
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code !== 'ERR_BUFFER_TOO_LARGE')
      throw fileRefusal({ file: name }, 'This gzip file is damaged or cut short.')
  }
  throw tooLarge(name)
}

export interface Identified {
  format: Format
  /** Without any gzip packing. */
  file: SourceFile
}

/** A file's format, by its contents and then by its name. */
export function identify(source: SourceFile): Identified {
  const file = unpacked(source)
  const start = startOf(file.bytes)
  const extension = /\.([\w-]+)(\.gz)?$/i.exec(file.name)?.[1].toLowerCase() ?? ''
  const format =
    FORMATS.find(({ signature }) => signature?.test(start)) ??
    FORMATS.find(({ extensions }) => extensions.includes(extension)) ??
    delimited
  if (format.whyUnread) throw fileRefusal({ file: file.name }, `This is ${format.title}. ${format.whyUnread}`)
  return { format, file }
}

export async function readDataset({ format, file }: Identified, options: ReadOptions): Promise<Dataset> {
  if (!format.readData) throw fileRefusal({ file: file.name }, `This is ${format.title}, not a file of data.`)
  if (options.key !== undefined && !format.listKeys)
    throw fileRefusal({ file: file.name }, `This is ${format.title}. Only a .npz archive has arrays with keys.`)
  return format.readData(file, options)
}
