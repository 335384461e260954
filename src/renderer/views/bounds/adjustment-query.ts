import type { Adjustments, Scale } from '@shared/report/figures/figure'

const SCALES: Scale[] = ['linear', 'log']
/** No label of a line holds this. */
const BETWEEN_LABELS = '\n'

/** A chart's scales, zoom and switched lines, as values of the page's query. */
export function adjustmentsToQuery({ scales, zoom, shown = {} }: Adjustments): Record<string, string> {
  const lines = (isShown: boolean): string =>
    Object.keys(shown)
      .filter((label) => shown[label] === isShown)
      .join(BETWEEN_LABELS)
  return {
    xScale: scales?.x ?? '',
    yScale: scales?.y ?? '',
    zoom: zoom ? [...zoom.x, ...zoom.y].join() : '',
    hide: lines(false),
    show: lines(true),
  }
}

export function adjustmentsFromQuery(textAt: (key: string) => string | undefined): Adjustments {
  const [x, y] = ['xScale', 'yScale'].map((key) => SCALES.find((scale) => scale === textAt(key)))
  const ends = (textAt('zoom') ?? '').split(',').map(Number)
  const [left, right, bottom, top] = ends
  const isZoomed = ends.every(Number.isFinite) && left < right && bottom < top
  const labelsAt = (key: string): string[] => (textAt(key) ?? '').split(BETWEEN_LABELS).filter(Boolean)
  const shown = ['hide', 'show'].flatMap((key) => labelsAt(key).map((label) => [label, key === 'show']))
  return {
    ...((x || y) && { scales: { x, y } }),
    ...(isZoomed && { zoom: { x: [left, right], y: [bottom, top] } }),
    ...(shown.length > 0 && { shown: Object.fromEntries(shown) }),
  }
}
