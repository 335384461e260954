import type { ReadOptions } from '@shared/experiment/schema'
import { optionHint } from '@shared/base/hints'
import { Refusal } from '@shared/base/refusal'
import { suggestion } from '@shared/base/text'
import { matrixDataset, type Dataset } from '@shared/table/dataset'
import { fileRefusal, listOf, quote } from '@shared/table/messages'
import type { Format, SourceFile } from '../format'
import { partNames, unzipParts, ZIP_START } from '../zip'
import { readArray } from './npy'
import { isSparseArchive, readSparseArchive } from './scipy-sparse'

/** A failure to unpack becomes a refusal. */
async function unpacking<Result>({ name }: SourceFile, work: Promise<Result>): Promise<Result> {
  try {
    return await work
  } catch (error) {
    throw error instanceof Refusal ? error : fileRefusal({ file: name }, 'This .npz archive is damaged or cut short.')
  }
}

async function arrayNames(source: SourceFile): Promise<string[]> {
  const names = await unpacking(source, partNames(source))
  return names.filter((name) => name.endsWith('.npy')).map((name) => name.slice(0, -'.npy'.length))
}

export const arrayBytes = async (source: SourceFile, key: string): Promise<Uint8Array> =>
  (await unpacking(source, unzipParts(source, [`${key}.npy`])))[`${key}.npy`]

/** The arrays to choose from. Those of a sparse matrix are one whole. */
async function listKeys(source: SourceFile): Promise<string[]> {
  const names = await arrayNames(source)
  return isSparseArchive(names) ? [] : names
}

function pickKey(file: string, keys: string[], wanted?: string): string {
  if (keys.length === 0) throw fileRefusal({ file }, 'This archive holds no NumPy arrays.')
  if (wanted === undefined ? keys.length === 1 : keys.includes(wanted)) return wanted ?? keys[0]
  const list = listOf(keys.map(quote))
  if (wanted === undefined)
    throw fileRefusal({ file }, `It holds the arrays ${list}. Choose one${optionHint('key', keys[0])}.`)
  throw fileRefusal({ file }, `There is no array ${quote(wanted)}.${suggestion(wanted, keys)} The arrays are: ${list}.`)
}

async function readData(source: SourceFile, options: ReadOptions): Promise<Dataset> {
  const file = source.name
  const names = await arrayNames(source)
  const bytesOf = (key: string): Promise<Uint8Array> => arrayBytes(source, key)
  if (options.key === undefined && isSparseArchive(names))
    return matrixDataset(file, await readSparseArchive(file, names, bytesOf))
  const place = { file, key: pickKey(file, names, options.key), lineWord: 'row' as const }
  return { ...matrixDataset(file, readArray(place, await bytesOf(place.key))), place }
}

export const npz: Format = {
  title: 'an archive of NumPy arrays',
  kind: 'matrix',
  extensions: ['npz'],
  // The name of the first part follows a header of 30 bytes, which may decode to fewer characters.
  signature: new RegExp(String.raw`${ZIP_START}[^]{13,26}[^\0]{1,200}?\.npy`),
  listKeys,
  readData,
}
