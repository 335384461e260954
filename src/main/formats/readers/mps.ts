import type { OpenOptions } from '@shared/api/contract'
import type { Format, Opened, SourceFile } from '../format'
import { parseMps } from '../programs/mps-sections'
import { programExperiment } from '../programs/program-experiment'
import { encodingOf } from '../text/decode'
import { linesOf } from '../text/lines'

async function readProblem(source: SourceFile, options: OpenOptions): Promise<Opened> {
  const encoding = encodingOf(source, options.encoding)
  const parsed = parseMps(source.name, linesOf(source, encoding.label))
  const { experiment, warnings } = programExperiment(source.name, parsed.program, options.relax)
  return { experiment, warnings: [...encoding.warnings, ...parsed.warnings, ...warnings] }
}

export const mps: Format = {
  title: 'an MPS file',
  kind: 'program',
  extensions: ['mps', 'qps'],
  signature: /^ROWS[ \t]*[\r\n]+[ \t]*[NLGE][ \t]/m,
  readProblem,
}
