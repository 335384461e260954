import type { OpenOptions } from '@shared/api/contract'
import type { Format, Opened, SourceFile } from '../format'
import { checkMps } from '../programs/mps-check'
import { programExperiment } from '../programs/program-experiment'
import { readModel } from '../programs/read-model'
import { readText } from '../text/decode'

async function readProblem(source: SourceFile, options: OpenOptions): Promise<Opened> {
  const file = source.name
  const decoded = await readText(source, options.encoding)
  const data = decoded.text.replaceAll('−', '-').replaceAll('\u00a0', ' ')
  const checked = checkMps(file, data.split('\n'))
  const read = await readModel(file, { format: 'mps', data })
  const { experiment, warnings } = programExperiment(file, { ...read.model, maximize: checked.maximize }, options.relax)
  return { experiment, warnings: [...decoded.warnings, ...checked.warnings, ...read.warnings, ...warnings] }
}

export const mps: Format = {
  title: 'an MPS file',
  kind: 'program',
  extensions: ['mps', 'qps'],
  signature: /^ROWS[ \t]*[\r\n]+[ \t]*[NLGE][ \t]/m,
  readProblem,
}
