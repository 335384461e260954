import { formatCount } from '../base/text'
import { DATA_ROUNDING } from '../numeric/tolerances/sets'
import { norm } from '../numeric/vector'
import { material } from './rounding'
import type { Outline, SimpleSet } from './simple-set'

/** Some of the variables of a longer vector, with room for a copy of them. */
export class VariableSubset {
  private readonly own: Float64Array

  constructor(readonly columns: Int32Array) {
    this.own = new Float64Array(columns.length)
  }

  /** The entries, in an array that is reused. If they are all of x, it is x itself. */
  take(x: Float64Array): Float64Array {
    const { columns, own } = this
    if (own.length === x.length) return x
    for (let k = 0; k < own.length; k++) own[k] = x[columns[k]]
    return own
  }

  /** Writes back what `take` returned. */
  give(x: Float64Array): void {
    const { columns, own } = this
    if (own.length < x.length) for (let k = 0; k < own.length; k++) x[columns[k]] = own[k]
  }
}

export interface Factor {
  selection: VariableSubset
  set: SimpleSet
}

export const factorOf = (columns: Int32Array, set: SimpleSet): Factor => ({
  selection: new VariableSubset(columns),
  set,
})

export function projectFactors(factors: Factor[], x: Float64Array): void {
  if (factors.length === 1 && factors[0].set.dimension === x.length) return factors[0].set.project(x)
  for (let k = 0; k < factors.length; k++) {
    const { selection, set } = factors[k]
    set.project(selection.take(x))
    selection.give(x)
  }
}

/** The bounds of sets over separate variables, which together are all. They allow for the rounding of a far centre. */
export function outlineOf(factors: Factor[]): Outline {
  const dimension = factors.reduce((sum, { set }) => sum + set.dimension, 0)
  const margins = factors.map(({ set: { outerBounds: own } }) =>
    own.radius > 0 && own.radius < Infinity ? material(DATA_ROUNDING * norm(own.center), own.radius) : 0,
  )
  const sum = (term: (factor: Factor, margin: number) => number, add = (a: number, b: number) => a + b): number =>
    factors.reduce((total, factor, k) => add(total, term(factor, margins[k])), 0)
  const [lower, upper, center] = (['lower', 'upper', 'center'] as const).map((part) => {
    const all = new Float64Array(dimension)
    for (const { selection, set } of factors) selection.columns.forEach((j, k) => (all[j] = set.outerBounds[part][k]))
    return all
  })
  const radius = sum(({ set }, margin) => set.outerBounds.radius + margin, Math.hypot)
  const norm1 = sum(({ set }, margin) => set.outerBounds.norm1 + Math.sqrt(set.dimension) * margin)
  return {
    outerBounds: { lower, upper, center, radius, norm1 },
    diameter: sum(({ set }, margin) => set.diameter + 2 * margin, Math.hypot),
    farthest: (from) => sum(({ selection, set }, margin) => set.farthest(selection.take(from)) + margin, Math.hypot),
    linearMinimum: (slope) =>
      sum(({ selection, set }, margin) => {
        const own = selection.take(slope)
        return set.linearMinimum(own) - (margin && margin * norm(own))
      }),
  }
}

export function describeProduct(descriptions: string[]): string {
  const counts = new Map<string, number>()
  for (const description of descriptions) counts.set(description, (counts.get(description) ?? 0) + 1)
  return [...counts].map(([text, count]) => (count > 1 ? `${text} (${formatCount(count)} times)` : text)).join(' × ')
}
