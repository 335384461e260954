import type { DetachedModelData, EncodedModel } from 'highs'
import { fileRefusal, listOf, placed } from '../messages'

export interface NamedModel extends DetachedModelData {
  maximize: boolean
  columnNames: string[]
  rowNames: string[]
}

const MOST_WARNINGS = 10
/** The least that HiGHS allows. It drops smaller entries, with a warning. */
const SMALLEST_ENTRY = 1e-12

const messagesIn = (log: string[], kind: string): string[] =>
  log
    .filter((line) => line.startsWith(`${kind}:`) && !line.includes('/tmp/highs'))
    .map((line) =>
      line
        .slice(kind.length + 1)
        .replace(/\s+/g, ' ')
        .trim(),
    )

/** The model, by rows, and HiGHS's warnings. Each file gets its own HiGHS, since a bad one can abort the module. */
export async function readModel(
  file: string,
  source: EncodedModel,
): Promise<{ model: NamedModel; warnings: string[] }> {
  const log: string[] = []
  const { default: createHighs } = await import('highs')
  const highs = await createHighs({ print: (line) => log.push(line) })
  try {
    const reader = highs.createModel()
    reader.options.set({ small_matrix_value: SMALLEST_ENTRY })
    reader.readModel(source)
    const data = reader.getModel('csr')
    const columnNames = Array.from({ length: data.numCols }, (_, j) => reader.getColName(j))
    const rowNames = Array.from({ length: data.numRows }, (_, i) => reader.getRowName(i))
    const warnings = messagesIn(log, 'WARNING').slice(0, MOST_WARNINGS)
    return {
      model: { ...data, maximize: data.sense < 0, columnNames, rowNames },
      warnings: warnings.map((text) => placed({ file }, `HiGHS: ${text}`)),
    }
  } catch {
    const causes = [...messagesIn(log, 'WARNING'), ...messagesIn(log, 'ERROR')]
    const detail = causes.length > 0 ? `: ${listOf(causes, 3)}` : ''
    throw fileRefusal({ file }, `HiGHS cannot read this ${source.format.toUpperCase()} file${detail}.`)
  }
}
