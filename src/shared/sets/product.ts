import { openBox, type OuterBounds } from './outer-bounds'
import { withRoundingMargin } from './rounding-margin'
import type { Outline, SimpleSet } from './simple-set'
import { formatCount } from '../base/text'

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

export interface Factor<Set extends Outline = SimpleSet> {
  selection: VariableSubset
  set: Set
}

export const factorOf = <Set extends Outline>(columns: Int32Array, set: Set): Factor<Set> => ({
  selection: new VariableSubset(columns),
  set,
})

export function projectFactors(factors: Factor[], x: Float64Array): void {
  for (let k = 0; k < factors.length; k++) {
    const { selection, set } = factors[k]
    set.project(selection.take(x))
    selection.give(x)
  }
}

/** Sets over separate variables, which together are all the variables. */
class ProductOutline implements Outline {
  readonly dimension: number
  readonly outerBounds: OuterBounds
  readonly diameter: number

  constructor(private readonly factors: Factor<Outline>[]) {
    this.dimension = this.sum(({ set }) => set.dimension)
    this.diameter = Math.sqrt(this.sum(({ set }) => set.diameter ** 2))
    this.outerBounds = {
      ...openBox(this.dimension),
      center: new Float64Array(this.dimension),
      radius: Math.sqrt(this.sum(({ set }) => set.outerBounds.radius ** 2)),
      norm1: this.sum(({ set }) => set.outerBounds.norm1),
    }
    for (const { selection, set } of factors)
      for (const part of ['lower', 'upper', 'center'] as const)
        selection.columns.forEach((j, k) => (this.outerBounds[part][j] = set.outerBounds[part][k]))
  }

  linearMinimum(slope: Float64Array): number {
    return this.sum(({ selection, set }) => set.linearMinimum(selection.take(slope)))
  }

  farthest(from: Float64Array): number {
    return Math.sqrt(this.sum(({ selection, set }) => set.farthest(selection.take(from)) ** 2))
  }

  private sum(term: (factor: Factor<Outline>) => number): number {
    return this.factors.reduce((sum, factor) => sum + term(factor), 0)
  }
}

class ProductSet extends ProductOutline implements SimpleSet {
  readonly description: string

  constructor(private readonly sets: Factor[]) {
    super(sets)
    this.description = describeProduct(sets.map(({ set }) => set.description))
  }

  project(x: Float64Array): void {
    projectFactors(this.sets, x)
  }
}

const withMargins = (factors: Factor[]): Factor[] =>
  factors.map(({ selection, set }) => ({ selection, set: withRoundingMargin(set) }))

export const productOf = (factors: Factor[]): SimpleSet =>
  factors.length === 1 ? withRoundingMargin(factors[0].set) : new ProductSet(withMargins(factors))

export const outlineOfProduct = (closed: Factor[], other: Factor<Outline>): Outline =>
  closed.length === 0 ? other.set : new ProductOutline([...withMargins(closed), other])

export function describeProduct(descriptions: string[]): string {
  const counts = new Map<string, number>()
  for (const description of descriptions) counts.set(description, (counts.get(description) ?? 0) + 1)
  return [...counts].map(([text, count]) => (count > 1 ? `${text} (${formatCount(count)} times)` : text)).join(' × ')
}
