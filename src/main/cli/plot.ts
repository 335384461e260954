import { extname } from 'node:path'
import type { Snapshot } from '@shared/experiment/result'
import type { Figure } from '@shared/report/figures/figure'
import { Refusal } from '@shared/base/refusal'
import { writeWhole } from '../write-whole'
import { checkDestination } from './destination'
import { warn } from './print/output'

const formatOf = (path: string): string => extname(path).toLowerCase()

export function checkPlotDestination(path: string, inUse: (string | undefined)[]): void {
  if (!['.svg', '.pdf'].includes(formatOf(path)))
    throw new Refusal(`--plot writes SVG or PDF, so end the name with .svg or .pdf: ${path}`)
  checkDestination(path, inUse)
}

export async function writeFigure(path: string, figure: Figure): Promise<void> {
  if (formatOf(path) === '.svg') {
    const { figureToSvg } = await import('@shared/report/figures/svg')
    return writeWhole(path, figureToSvg(figure))
  }
  const { figureToPdf } = await import('@shared/report/figures/pdf')
  const { bytes, warning } = await figureToPdf(figure)
  writeWhole(path, bytes)
  if (warning) warn(warning)
}

/** One run's gap against its bounds. */
export async function writePlot(path: string, name: string, { outcome, checkpoints }: Snapshot): Promise<void> {
  const [{ gapFigure }, { subjectOf }] = await Promise.all([
    import('@shared/report/figures/run-figures'),
    import('@shared/report/figures/subject'),
  ])
  await writeFigure(path, { ...gapFigure(outcome, checkpoints), subject: subjectOf(name, outcome) })
}
