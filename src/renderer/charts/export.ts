import { toCsv } from '@shared/experiment/csv'
import type { Adjustments, Figure } from '@shared/report/figures/figure'
import { figureToSvg } from '@shared/report/figures/svg'
import { figureTable } from '@shared/report/figures/table'
import { download, fileName } from '../api/download'

/** About 300 dots an inch at the width of a page. */
const PNG_SCALE = 3
/** Without it Excel reads a CSV file in the local code page. */
const BYTE_ORDER_MARK = '\uFEFF'

async function rasterise(svg: string): Promise<Blob> {
  const image = new Image()
  image.src = `data:image/svg+xml,${encodeURIComponent(svg)}`
  await image.decode()
  const canvas = new OffscreenCanvas(PNG_SCALE * image.width, PNG_SCALE * image.height)
  canvas.getContext('2d')!.drawImage(image, 0, 0, canvas.width, canvas.height)
  return canvas.convertToBlob({ type: 'image/png' })
}

/** Pictures show the figure as the user has adjusted it; the table has all of its numbers. */
export async function exportFigure(
  format: 'svg' | 'png' | 'csv',
  figure: Figure,
  adjustments: Adjustments,
): Promise<void> {
  const name = fileName(figure.title, format)
  if (format === 'csv') return download(name, BYTE_ORDER_MARK + toCsv(figureTable(figure)), 'text/csv')
  const svg = figureToSvg(figure, adjustments)
  if (format === 'svg') return download(name, svg, 'image/svg+xml')
  download(name, await rasterise(svg), 'image/png')
}
