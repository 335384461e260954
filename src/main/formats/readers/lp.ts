import type { OpenOptions } from '@shared/api/contract'
import type { Format, Opened, SourceFile } from '../format'
import { PlainLp } from '../programs/lp-plain'
import { LpTokens } from '../programs/lp-tokens'
import { programExperiment } from '../programs/program-experiment'
import { readModel } from '../programs/read-model'
import { readText } from '../text/decode'

const TYPESET: Record<string, string> = { '−': '-', '–': '-', '≤': '<=', '≥': '>=' }

async function readProblem(source: SourceFile, options: OpenOptions): Promise<Opened> {
  const file = source.name
  const decoded = await readText(source, options.encoding)
  const plain = new PlainLp(
    new LpTokens(
      file,
      decoded.text.replace(/[−–≤≥]/g, (sign) => TYPESET[sign]),
    ),
  )
  const read = await readModel(file, { format: 'lp', data: plain.text })
  const restored = (standIns: string[], names: string[]): string[] =>
    standIns.map((name) => names[Number(name.slice(1))])
  const columnNames = restored(read.model.columnNames, [...plain.variables.keys()])
  const rowNames = restored(read.model.rowNames, plain.rowNames)
  const { experiment, warnings } = programExperiment(file, { ...read.model, columnNames, rowNames }, options.relax)
  return { experiment, warnings: [...decoded.warnings, ...read.warnings, ...warnings] }
}

export const lp: Format = { title: 'an LP file', kind: 'program', extensions: ['lp'], readProblem }
