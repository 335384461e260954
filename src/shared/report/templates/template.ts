import type { Matrix } from '../../numeric/matrix'

/** How a column was standardised: the original is mean + deviation · standardised. */
export interface Scale {
  name: string
  mean: number
  deviation: number
}

export type TemplateOption = 'quantile' | 'penalty' | 'radius'
export type TemplateOptions = Partial<Record<TemplateOption, number>>

export interface Template {
  title: string
  /** What it does, in plain words. */
  summary: string
  needsTarget: boolean
  options: TemplateOption[]
  defaults: TemplateOptions
}

/** Bounds on w and c, with any data that they name. */
export interface Box {
  subjectTo: string[]
  data?: { radius: number }
}
export type BoxRule = (X: Matrix, y: Float64Array, options: TemplateOptions) => Box

/** A model X·w + c of the target y. */
export interface LinearTemplate extends Template {
  /** In X, y, w, c and the template's options. */
  objective: string
  /** A box that holds a minimiser, for use unless the user gives a radius. */
  box: BoxRule
  /** The target is two classes, read as ±1, and is not standardised. */
  classifies?: boolean
}
