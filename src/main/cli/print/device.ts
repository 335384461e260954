import { countOf } from '@shared/base/text'
import type { DeviceReport } from '@shared/experiment/device'
import { costsOf, findingsOf } from '@shared/device/findings'
import { bold, dim, paragraph, section, table, type Block } from './output'

/** `paths` are those of the header, the source, the test program and the page. */
export function deviceBlock(report: DeviceReport, paths: string[]): Block {
  const purposes = [
    'the interface, the units and the guarantee',
    'the solver',
    "a test: compile it with the solver, and it compares that with the simulator's integers",
    'what is proved, with the constants of the proof',
  ]
  return [
    paragraph(
      bold(`A solver in ${report.bits}-bit integers, for ${countOf(report.solution.names.length, 'variable')}`),
    ),
    '',
    table([
      ['At most', 'Proved for the whole range', `Tried on ${countOf(report.tried.samples, 'value')}`].map(dim),
      ...findingsOf(report),
    ]),
    section('Cost', table(costsOf(report))),
    section('Files', table(paths.map((path, k) => [path, purposes[k]]))),
  ]
}
