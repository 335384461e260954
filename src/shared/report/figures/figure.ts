import type { Color } from './palette'

export type Scale = 'linear' | 'log'
export type Range = [number, number]

export interface Axis {
  label: string
  scale: Scale
  /** Names for the positions 0, 1, 2, … */
  categories?: string[]
  /** Default: a range that holds the data. */
  range?: Range
  /** Smaller values are rounding noise, and a logarithmic axis does not reach for them. */
  resolution?: number
  /** If a logarithmic axis needs a floor, that lies below this value. */
  floorBelow?: number
  /** It counts something, so it has ticks only at whole numbers. */
  whole?: boolean
  /** The other scale would make no sense. */
  fixedScale?: boolean
}

/** A point that is not finite breaks the line. `low` and `high` span a band around it. */
export interface Datum {
  x: number
  y: number
  low?: number
  high?: number
  /** A bound whose hypotheses fail here. */
  unproved?: boolean
  /** Why it does not continue the points before it. It is drawn as a diamond that no line joins, with this note. */
  apart?: string
}

export type Style =
  | 'line'
  | 'thin'
  | 'dashed'
  | 'longDash'
  | 'dashDot'
  | 'marked'
  | 'dots'
  | 'cloud'
  | 'diamonds'
  | 'band'
  | 'region'
  | 'bars'

export interface Series {
  label: string
  color: Color
  style: Style
  points: Datum[]
  /** Left out until the user asks for it. */
  hidden?: boolean
  /** Scenery, which a tooltip does not read. */
  backdrop?: boolean
  /** Shown under the figure while the series is. */
  note?: string
  /** Why it is no plain guarantee. It goes wherever the label goes. */
  caveat?: string
  /** The values that it was computed from, for the table of its numbers. */
  parameters?: string
  /** The label of the series that stands for it in the legend, and that it is shown and hidden with. */
  companionOf?: string
  /** Which way its values are rounded for display, so that a printed bound is still one. */
  rounding?: 'up' | 'down'
}

/** A shaded stretch of the x axis. */
export interface Span {
  label: string
  range: Range
  /** Default: grey. */
  color?: Color
}

/** One value for each pair of categories: `values[y][x]`. */
export interface HeatMap {
  label: string
  scale: Scale | 'diverging'
  values: (number | null)[][]
  /** As for a series. */
  rounding?: Series['rounding']
}

/** A chart as plain data. The page and the SVG writer both draw it through `layOut`. */
export interface Figure {
  title: string
  /** The problem and the number format. A page says them already, and a saved file must say them itself. */
  subject?: string
  /** How to read it, in a sentence. */
  caption?: string
  x: Axis
  y: Axis
  series: Series[]
  spans?: Span[]
  heatMap?: HeatMap
  /** Both axes are coordinates of one plane. */
  plane?: boolean
  /** Its points are a scatter and no curves, so a tooltip reads the nearest one. */
  scatter?: boolean
  notes?: string[]
}

/** What the user changed: scales, zoom, and which series show, by label. */
export interface Adjustments {
  scales?: { x?: Scale; y?: Scale }
  zoom?: { x: Range; y: Range }
  shown?: Record<string, boolean>
}

export const fullTitle = ({ title, subject }: Figure): string => (subject ? `${subject}: ${title}` : title)

export const isShown = (series: Series, adjustments: Adjustments): boolean =>
  adjustments.shown?.[series.companionOf ?? series.label] ?? !series.hidden
