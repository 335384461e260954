import type { RunDetail } from '@shared/api/contract'
import { request } from '../../api/client'
import { downloadExport, fileName } from '../../api/download'
import { notify } from '../../composables/notify'

const TABLES = {
  solution: 'the solution',
  constraints: 'the constraints',
  fitted: 'the fitted values',
  primal: 'the primal',
}
type Table = keyof typeof TABLES

/** Copies or downloads those of the `wanted` tables that the run has, each with all its rows and digits. */
export function answerExports(
  { summary, result }: RunDetail,
  wanted: Table[] = ['solution', 'fitted'],
): { label: string; action: () => Promise<void> }[] {
  if (!result?.solution) return []
  const has = {
    solution: true,
    constraints: result.constraints?.length,
    fitted: result.coefficients,
    primal: result.primal,
  }
  const tables = wanted.filter((table) => has[table])
  return tables.flatMap((table) => {
    const path = `run/${summary.id}/${table}`
    async function copy(): Promise<void> {
      const text = request(`export/${path}?tabs`).then((response) => response.text())
      const blob = text.then((content) => new Blob([content], { type: 'text/plain' }))
      // Safari lets a page write to the clipboard only during the click, so the write is given a promise of the text.
      await Promise.all([text, navigator.clipboard.write([new ClipboardItem({ 'text/plain': blob })])])
      notify(`Copied ${TABLES[table]}, to paste into a spreadsheet.`)
    }
    const save = (): Promise<void> => downloadExport(path, fileName(summary.name, `${table}.csv`))
    return [
      { label: `Copy ${TABLES[table]}`, action: copy },
      { label: `Download ${TABLES[table]} as CSV`, action: save },
    ]
  })
}
