import type { OpenOptions } from '@shared/api/contract'
import type { Format, Opened, SourceFile } from '../format'
import { LpParser } from '../programs/lp-parser'
import { LpTokens } from '../programs/lp-tokens'
import { programExperiment } from '../programs/program-experiment'
import { readText } from '../text/decode'

const TYPESET: Record<string, string> = { '−': '-', '–': '-', '≤': '<=', '≥': '>=' }

async function readProblem(source: SourceFile, options: OpenOptions): Promise<Opened> {
  const file = source.name
  const decoded = readText(source, options.encoding)
  const text = decoded.text.replace(/[−–≤≥]/g, (sign) => TYPESET[sign])
  const program = new LpParser(new LpTokens(file, text)).parse()
  const { experiment, warnings } = programExperiment(file, program, options.relax)
  return { experiment, warnings: [...decoded.warnings, ...warnings] }
}

export const lp: Format = { title: 'an LP file', kind: 'program', extensions: ['lp'], readProblem }
