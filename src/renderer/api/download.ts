import { toCsv, type CsvCell } from '@shared/experiment/csv'
import { request } from './client'

const KEEP_URL_MS = 60_000

/** A name that every file system takes. */
export function fileName(title: string, extension: string): string {
  const stem = title.replace(/[^\p{L}\p{N}]+/gu, '-').replace(/^-|-$/g, '')
  return `${stem.slice(0, 80).toLowerCase() || 'subgrad'}.${extension}`
}

export function download(name: string, content: BlobPart, type = 'application/octet-stream'): void {
  const link = document.createElement('a')
  link.href = URL.createObjectURL(new Blob([content], { type }))
  link.download = name
  link.click()
  setTimeout(() => URL.revokeObjectURL(link.href), KEEP_URL_MS)
}

/** Without the byte order mark, Excel reads the file in the local code page. */
export const downloadCsv = (name: string, rows: CsvCell[][]): void => download(name, `\uFEFF${toCsv(rows)}`, 'text/csv')

/** Saves what the server gives at `api/export/PATH`, for the runs with these ids if any are given. */
export async function downloadExport(path: string, name: string, ids?: string[]): Promise<void> {
  const post = { method: 'POST', headers: { 'Content-Type': 'application/json' }, body: JSON.stringify({ ids }) }
  const response = await request(`export/${path}`, ids && post)
  download(name, await response.blob())
}
