import { scaleLinear } from 'd3-scale'

export type Theme = 'light' | 'dark'

/** Okabe and Ito's colours for colour-blind readers, two of Paul Tol's, an olive and a brown; lighter on a dark ground. */
const COLORS = {
  blue: { light: '#0072b2', dark: '#4a9fe3' },
  orange: { light: '#e69f00', dark: '#f0b429' },
  green: { light: '#009e73', dark: '#2fc79b' },
  vermilion: { light: '#d55e00', dark: '#f47b3a' },
  purple: { light: '#cc79a7', dark: '#e39bc3' },
  sky: { light: '#56b4e9', dark: '#a8dcfa' },
  indigo: { light: '#332288', dark: '#a99cf5' },
  wine: { light: '#882255', dark: '#d1557f' },
  olive: { light: '#7c7c1f', dark: '#c9c95a' },
  brown: { light: '#8c510a', dark: '#cfa06b' },
  ink: { light: '#1f2733', dark: '#e4e8ee' },
  grey: { light: '#7d8795', dark: '#8d97a6' },
} as const
export type Color = keyof typeof COLORS

export const CANVAS = {
  light: { ground: '#ffffff', grid: '#e8ebef', axis: '#9aa3af', text: '#1f2733', quiet: '#535d6b' },
  dark: { ground: '#1b1f26', grid: '#2d333d', axis: '#5d6775', text: '#e4e8ee', quiet: '#aab2be' },
} as const

export const colorOf = (color: Color, theme: Theme): string => COLORS[color][theme]

const CYCLE: Color[] = ['blue', 'orange', 'green', 'vermilion', 'purple', 'sky', 'indigo', 'wine']
export const DISTINCT_COLORS = CYCLE.length

/** For series that have no colour of their own, such as runs. */
export const nthColor = (index: number): Color => CYCLE[index % CYCLE.length]

export interface Ramp {
  stops: string[]
  /** The fill and a legible text colour at a position in [0, 1]. */
  at(position: number): { fill: string; text: string }
}

function rampOf(stops: string[], isDark: (position: number) => boolean): Ramp {
  const positions = stops.map((_, index) => index / (stops.length - 1))
  const fill = scaleLinear(positions, stops).clamp(true)
  return { stops, at: (position) => ({ fill: fill(position), text: isDark(position) ? '#ffffff' : '#10151c' }) }
}

/** Viridis, and ColorBrewer's red–blue around zero. */
export const RAMPS = {
  sequential: rampOf(['#440154', '#3b528b', '#21918c', '#5ec962', '#fde725'], (position) => position < 0.48),
  diverging: rampOf(['#b2182b', '#ef8a62', '#f7f7f7', '#67a9cf', '#2166ac'], (p) => Math.abs(p - 0.5) > 0.36),
}
