import type { Box, Solvers } from '../../conic/program'
import type { Domain } from '../../duals/domain'
import { boundingBox, narrowToRanges } from '../../duals/ranges'
import { radiusByGrowth } from '../../formula/growth'
import { BallSet } from '../ball'
import { BoxSet } from '../box'
import { Collector } from '../conditions/collector'
import { isEquality, type NonlinearConstraint, type Row } from '../conditions/conditions'
import { constantScalar, entryOf } from '../conditions/scalar'
import { CutBox } from '../cut-box'
import { factorise, type Factorisation } from '../factorise'
import { boxAt, copyBox, isFiniteBox, narrowBox } from '../outer-bounds'
import { factorOf, outlineOf, type Factor } from '../product'
import { unlessEmpty, type Outline } from '../simple-set'
import { recogniseNonlinear } from '../table'

const MOST_SUPERSETS = 4
/** Multiplications for the coordinates' ranges: where the first box is one that a program gave, and so far too wide, and otherwise. */
const RANGE_WORK = { wide: 4e9, usual: 5e8 }

/** A factor in some of the `columns`, as one in all the variables. */
function placed(columns: Int32Array, { selection, set }: Factor): Factor {
  const own = selection.columns.map((k) => columns[k])
  return factorOf(own, set)
}

/** Supersets of g ≤ 0 within the box: its own set, or else a ball from g's growth and the set with g's affine part at its least. */
function relaxationsOf(constraint: NonlinearConstraint, box: Box): Factor[] {
  const { columns, expression } = constraint
  const own = recogniseNonlinear(constraint)
  if (own && own.diameter < Infinity) return [factorOf(columns, own)]
  const { indices, coefficients, constant, terms } = entryOf(expression, 0)
  const ends = indices.map((j, k) => coefficients[k] * box[coefficients[k] > 0 ? 'lower' : 'upper'][columns[j]])
  const collector = new Collector(columns.length)
  collector.addInequality({ ...constantScalar(ends.reduce((sum, end) => sum + end, constant)), terms })
  const radius = own ? Infinity : radiusByGrowth(expression, columns.length, 0)
  const balls = radius < Infinity ? [factorOf(columns, new BallSet(new Float64Array(columns.length), radius))] : []
  return [...balls, ...factorise(collector.finish()).factors.map((factor) => placed(columns, factor))]
}

/** Long rows cut the most from a box, and equalities more than inequalities. */
const promiseOf = (row: Row): number => row.columns.length * (isEquality(row) ? 2 : 1)

/** Simple sets that hold a set with an intersection among its factors. */
export class Supersets {
  /** By bound tightening and by closed forms, and where those leave a side open, by one program. It is finite if the set is proved bounded. */
  readonly box: Box
  private readonly domain: Domain
  /** Sets with closed forms, each in some of the variables. */
  private readonly parts: Factor[]
  private readonly isWide: boolean

  constructor(
    stated: Domain,
    private readonly whole: Factorisation,
    private readonly solvers: Solvers,
    center = new Float64Array(stated.dimension) as Float64Array,
  ) {
    const [{ columns, conditions }, all] = [whole.intersection!, Int32Array.from(center.keys())]
    const box = (this.box = boxAt(stated.limits, all))
    narrowBox(box, conditions, columns)
    const own = boxAt(box, columns)
    const relaxations = conditions.nonlinear.flatMap((each) => unlessEmpty(() => relaxationsOf(each, own)) ?? [])
    this.parts = relaxations.map((factor) => placed(columns, factor))
    for (const { selection, set } of [...whole.factors, ...this.parts])
      narrowBox(box, set.outerBounds, selection.columns)
    this.domain = stated.within(box)
    narrowBox(box, boxAt(this.domain.limits, all))
    const found = isFiniteBox(box) ? null : boundingBox(this.domain, solvers, center)
    if (found) narrowBox(box, found)
    if (found && found.radius < Infinity) this.parts.push(factorOf(all, new BallSet(center, found.radius)))
    this.isWide = found !== null
  }

  /** The best bounds of a few products. Each starts from one of the widest supersets, takes others where they fit, and then the ranges. */
  outline(member: Float64Array): Outline {
    const [{ columns, conditions }, box] = [this.whole.intersection!, copyBox(this.box)]
    const mostWork = RANGE_WORK[this.isWide ? 'wide' : 'usual']
    if (isFiniteBox(box)) narrowToRanges({ domain: this.domain, solvers: this.solvers, mostWork }, box, member, columns)
    const cutBy = (row: Row, at = row.columns.map((k) => columns[k])): Factor =>
      factorOf(at, new CutBox(boxAt(box, at), row))
    const rows = conditions.rows.toSorted((a, b) => promiseOf(b) - promiseOf(a)).slice(0, MOST_SUPERSETS)
    const orders = [this.parts, rows.flatMap((row) => unlessEmpty(() => cutBy(row)) ?? [])].flatMap((parts) => {
      const bounded = parts.filter(({ set }) => set.diameter < Infinity)
      bounded.sort((a, b) => b.set.dimension - a.set.dimension || a.set.diameter - b.set.diameter)
      return bounded.slice(0, MOST_SUPERSETS).map((first) => [first, ...bounded])
    })
    const outlines = [[], ...orders].map((order) => {
      const free = new Set(box.lower.keys())
      const claims = (own: Int32Array): boolean => own.every((j) => free.has(j)) && own.every((j) => free.delete(j))
      const chosen = [...order, ...this.whole.factors].filter(({ selection }) => claims(selection.columns))
      return outlineOf([...chosen, factorOf(Int32Array.from(free), new BoxSet(boxAt(box, [...free])))])
    })
    const least = (bound: (outline: Outline) => number): number => Math.min(...outlines.map(bound))
    const [{ center, radius }] = outlines.map(({ outerBounds }) => outerBounds).sort((a, b) => a.radius - b.radius || 0)
    return {
      outerBounds: { ...box, center, radius, norm1: least(({ outerBounds }) => outerBounds.norm1) },
      diameter: least(({ diameter }) => diameter),
      farthest: (from) => least((outline) => outline.farthest(from)),
      linearMinimum: (slope) => -least((outline) => -outline.linearMinimum(slope)),
    }
  }
}
