import { fullTitle, type Adjustments, type Figure } from '@shared/report/figures/figure'
import { figureToSvg } from '@shared/report/figures/svg'
import { figureTable } from '@shared/report/figures/table'
import { download, downloadCsv, fileName } from '../api/download'
import { notifyError } from '../composables/notify'

/** About 300 dots an inch at the width of a page. */
const PNG_SCALE = 3

async function rasterise(svg: string): Promise<Blob> {
  const image = new Image()
  image.src = `data:image/svg+xml,${encodeURIComponent(svg)}`
  await image.decode()
  const canvas = new OffscreenCanvas(PNG_SCALE * image.width, PNG_SCALE * image.height)
  canvas.getContext('2d')!.drawImage(image, 0, 0, canvas.width, canvas.height)
  return canvas.convertToBlob({ type: 'image/png' })
}

/** A file's name is cut off at its end. So a long subject loses its middle, and the format and the title stay. */
const shortened = (subject: string): string => subject.replace(/^(.{28}).+(.{20})$/su, '$1 $2')

/** Pictures show the figure as the user has adjusted it; the table has all of its numbers. */
export async function exportFigure(
  format: 'svg' | 'pdf' | 'png' | 'csv',
  figure: Figure,
  adjustments: Adjustments,
): Promise<void> {
  const name = fileName(fullTitle({ ...figure, subject: figure.subject && shortened(figure.subject) }), format)
  if (format === 'csv') return downloadCsv(name, figureTable(figure))
  if (format === 'pdf') {
    const { figureToPdf } = await import('@shared/report/figures/pdf')
    const { bytes, warning } = await figureToPdf(figure, adjustments)
    download(name, bytes, 'application/pdf')
    if (warning) notifyError(new Error(warning))
    return
  }
  const svg = figureToSvg(figure, adjustments)
  if (format === 'svg') return download(name, svg, 'image/svg+xml')
  download(name, await rasterise(svg), 'image/png')
}
