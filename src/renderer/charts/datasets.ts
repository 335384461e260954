import { SHAPE_RADII, SPECK_OPACITY, type Mark, type Position, type Shape } from '@shared/report/figures/marks'
import type { ChartDataset } from 'chart.js'

type Dataset = ChartDataset<'scatter', Position[]>

const POINT_STYLES: Record<Shape, Partial<Dataset>> = {
  circle: { pointStyle: 'circle' },
  speck: { pointStyle: 'circle' },
  diamond: { pointStyle: 'rectRot' },
  down: { pointStyle: 'triangle', pointRotation: 180 },
  left: { pointStyle: 'triangle', pointRotation: 270 },
}

/** `color` is #rrggbb. */
const faded = (color: string, opacity: number): string =>
  color +
  Math.round(255 * opacity)
    .toString(16)
    .padStart(2, '0')

function datasetOf(mark: Exclude<Mark, { kind: 'boxes' }>): Dataset {
  const data = mark.points
  if (mark.kind === 'dots') {
    const pointRadius = SHAPE_RADII[mark.shape]
    const backgroundColor = mark.shape === 'speck' ? faded(mark.color, SPECK_OPACITY) : mark.color
    return { data, ...POINT_STYLES[mark.shape], pointRadius, backgroundColor, borderWidth: 0 }
  }
  const line = { data, showLine: true, pointRadius: 0, clip: 0 }
  if (mark.kind === 'area')
    return { ...line, fill: 'shape', backgroundColor: faded(mark.color, mark.opacity), borderWidth: 0 }
  const { width, dash, opacity } = mark.stroke
  return {
    ...line,
    borderColor: faded(mark.color, opacity),
    borderWidth: width,
    borderDash: dash,
    borderJoinStyle: 'round',
  }
}

/** Chart.js draws its first dataset last, so the order is turned round. Boxes are left to a plugin. */
export const datasetsOf = (marks: Mark[]): Dataset[] =>
  marks.flatMap((mark) => (mark.kind === 'boxes' ? [] : [datasetOf(mark)])).reverse()
