import { isAffine, isSeparableKink } from '../formula/algebra'
import { Evaluator } from '../formula/evaluator'
import type { Expression, Part } from '../formula/expression'
import { forEachInRow, rowValues } from '../numeric/matrix'
import { conditionsOf } from '../sets/conditions/collector'
import type { Player, Problem } from './problem'

/** weight · max(left·u, right·u) with u = a·x[column] + b: its slope in x rises by `jump` at `at`, from `slope`. */
export interface Kink {
  column: number
  at: number
  slope: number
  jump: number
  /** Over a range of data: whether a parameter moves it. `at` is then its place at the range's centre. */
  moves: boolean
}

const isSmooth = ({ node: { atom, args, parameter } }: Part): boolean =>
  atom.curvature?.(parameter) !== undefined && args.every(isAffine)

/** s in f = s + h: the affine term, and every atom of bounded curvature with an affine argument. */
export const smoothPartOf = (cost: Expression): Expression => ({ ...cost, parts: cost.parts.filter(isSmooth) })

/** h in f = s + h. */
export const nonsmoothTermsOf = (cost: Expression): Part[] => cost.parts.filter((part) => !isSmooth(part))

/** The kinks of separable terms, by variable and then from left to right. */
export function kinksOf(terms: Part[]): Kink[] {
  const kinks: Kink[] = []
  for (const { weights, node } of terms) {
    const { left, right } = node.atom.kink!(node.parameter)
    const { matrix, firstColumn, offset, spread } = node.args[0].affine
    forEachInRow(weights, 0, (i, weight) =>
      forEachInRow(matrix, i, (j, a) => {
        const [slope, jump] = [weight * Math.min(a * left, a * right), weight * Math.abs(a) * (right - left)]
        const moves = spread !== undefined && rowValues(spread, i).some((entry) => entry !== 0)
        kinks.push({ column: firstColumn + j, at: -offset[i] / a + 0, slope, jump, moves })
      }),
    )
  }
  return kinks.sort((a, b) => a.column - b.column || a.at - b.at)
}

export const describeTerm = ({ node }: Part): string => `the term with ${node.atom.name}`

/** Why the player's cost is not a smooth function plus one with an exact proximal map over the set, if so. */
export function compositeObstacle({ cost, dimension, constraints }: Player): string | undefined {
  if (!cost) return "nothing says that your oracle's function is smooth"
  const terms = nonsmoothTermsOf(cost)
  const blocking = terms.find((term) => !isSeparableKink(term.node))
  if (blocking)
    return `${describeTerm(blocking)} is neither smooth, with bounded curvature, nor a sum of kinks in single variables`
  if (terms.length === 0) return undefined
  const { rows, nonlinear } = conditionsOf(dimension, constraints)
  const coupled = new Set([...rows, ...nonlinear].flatMap(({ columns }) => [...columns]))
  if (coupled.size === 0) return undefined
  const constrained = terms.find((term) => kinksOf([term]).some(({ column }) => coupled.has(column)))
  return constrained && `${describeTerm(constrained)} is not smooth, and has an exact proximal map only over a box`
}

/** The problem with only a part of each cost. */
export const withCosts = (problem: Problem, partOf: (cost: Expression) => Expression): Problem => ({
  ...problem,
  players: problem.players.map((player) => {
    const cost = partOf(player.cost!)
    return { ...player, cost, oracle: new Evaluator(cost) }
  }),
})
