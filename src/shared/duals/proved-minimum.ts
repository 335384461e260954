// The one way to a proved minimum: problem → cone program → solver → point and multipliers → checker.
import type { LinearMap } from '../checker/lifting'
import { lagrangianOf, lowerBound, type Region, type Term } from '../checker/lower-bound'
import type { Minorant } from '../checker/minorants'
import { Relaxation } from '../checker/relaxation'
import { Values } from '../checker/values'
import type { Solvers } from '../conic/program'
import type { SolveOptions } from '../conic/solve'
import { clamped } from '../conic/standard-form'
import { exactly, type Enclosed } from '../numeric/enclosed'
import { CUTOFF_ROOM, NARROW_ON_LIMITS, NEARLY_NARROW, ROUNDS_OF_DUALS } from '../numeric/tolerances/checker'
import { dot, greatest } from '../numeric/vector'
import { tangentTerms, type Demand } from './atom-tangents'
import { isFiniteUpTo, type Domain } from './domain'
import { Elimination } from './elimination'
import { LiftedProgram, type LiftedAnswer, type LiftedSolution } from './lifted-program'
import { turnedFromOpenSides } from './open-sides'
import { MOVE_WORK } from './shortest-move'

/** Minorants, about the center, of the part of the cost that is not lifted. */
export interface Cuts {
  /** As a program sees them. They may be no more than what a run reported. */
  reported: Minorant[]
  /** The one that the checker vouches for in place of each. */
  vouched(index: number): Minorant | null
}

/** To bound the least of the domain's cost + tilt · x + the largest cut, over its constraints. */
export interface Question extends Omit<SolveOptions, 'center'> {
  domain: Domain
  solvers: Solvers
  /** A point about which the program is solved and the bound is checked. */
  center?: Values
  tilt?: Enclosed | null
  cuts?: Cuts
  /** How far below the solver's value a bound may stay. */
  enough?(value: number): number
}

export interface Minimum {
  answer: LiftedAnswer
  /** Confirmed by the checker; −∞ if it confirmed nothing. */
  bound: number
  /** The solver's multiplier for each entry of each constraint. */
  multipliers?: Float64Array[]
}

/** The program of a question, which can be kept for other tilts. */
export function programOf({ domain, solvers, center, cuts, ...options }: Question): LiftedProgram {
  const from = center && new Relaxation(domain.lifted, center).center
  return new LiftedProgram(domain.lifted, solvers, { ...options, center: from }, cuts?.reported)
}

export function provedMinimum(question: Question, program = programOf(question)): Minimum {
  const { domain, solvers, tilt, cuts, enough } = question
  const answer = program.minimize(tilt?.mid)
  if (answer.status !== 'optimal') return { answer, bound: -Infinity }
  const { lifted } = domain
  const multipliers = answer.multipliers.filter((_, k) => lifted.rows[k].constraint !== null)
  const best = { answer, bound: -Infinity, multipliers }
  const atSolution = new Values(exactly(clamped(answer.point, domain.inner)))
  const relaxation = new Relaxation(lifted, question.center ?? atSolution, tilt)
  const { center } = relaxation
  if (!center.every(Number.isFinite)) return best

  const reached = question.center ? new Relaxation(lifted, atSolution, tilt) : relaxation
  const [value, size] = valueAt(question, reached)
  const isWhole = lifted.cost !== null && !tilt && !cuts
  const limits = isWhole ? domain.limitsBelow(value + CUTOFF_ROOM * size) : domain.limits
  const region: Region = { center, limits, findInverse: Elimination.of }
  const allowed = Math.max(enough?.(value) ?? 0, NARROW_ON_LIMITS * size)
  const linear = lifted.rows.flatMap((rows, k): Term[] => {
    const multipliers = answer.multipliers[k].map((y) => (rows.relation === '==' ? y : Math.max(y, 0)))
    return domain.rows.includes(rows) ? [{ rows: relaxation.linearRows(rows), multipliers }] : []
  })
  const demands = demandsOf(relaxation, answer, atSolution)
  const costs = (cuts?.reported ?? [undefined]).map((cut, k): Term => ({
    rows: relaxation.costRow(cut),
    multipliers: Float64Array.of(cut ? Math.max(answer.weights[k], 0) : 1),
  }))
  // The search may give any reported cut a weight, but the checker is shown only what it vouches for in its place.
  const vouched = (term: Term, k: number): Term[] => {
    if (!cuts || k >= costs.length) return [term]
    const minorant = term.multipliers[0] > 0 && cuts.vouched(k)
    return minorant ? [{ ...term, rows: relaxation.costRow(minorant) }] : []
  }
  for (const { probe, margin } of ROUNDS_OF_DUALS) {
    const isOpen = (first: number, count: number): boolean =>
      margin > 0 || !isFiniteUpTo({ lower: limits.lower.subarray(first), upper: limits.upper.subarray(first) }, count)
    const tangents = lifted.nodes.flatMap((each, k) => {
      const [first] = each.args
      return tangentTerms(relaxation, each, demands[k], isOpen(first, each.result + each.node.size - first) ? probe : 0)
    })
    const terms = [...costs, ...linear, ...tangents]
    const mostWork = MOVE_WORK[value - best.bound <= NEARLY_NARROW * size ? 'wanted' : 'needed']
    const goal = { solution: reached.center, limits, margin, allowed, mostWork }
    const tried = margin > 0 ? turnedFromOpenSides(terms, goal, solvers) : { terms, flat: [] }
    const bound = tried ? lowerBound(tried.terms.flatMap(vouched), region, tried.flat) : -Infinity
    const hasGained = best.bound === -Infinity || bound > best.bound
    if (bound > best.bound) best.bound = bound
    // A wider margin costs more, so it is tried only against a loss that is larger still.
    const isHopeless = margin > 0 && value - best.bound < (hasGained ? 1e3 : 1e5) * margin * size
    if (best.bound > -Infinity && (value - best.bound <= allowed || isHopeless)) break
  }
  return best
}

/** The program's value at the solver's point, and the size of its terms. */
function valueAt({ center, cuts }: Question, { linearCost, center: at, values }: Relaxation): [number, number] {
  const step = values.box.mid.map((entry, j) => entry - (center?.box.mid[j] ?? 0))
  const heights = cuts?.reported.map(({ height, slope }) => height + dot(slope.mid, step)) ?? [0]
  const value = (linearCost?.height ?? 0) + greatest(Float64Array.from(heights))
  const terms = linearCost?.slope.mid.reduce((sum, slope, j) => sum + Math.abs(slope * at[j]), 0) ?? 0
  return [value, Math.max(Math.abs(value), terms)]
}

/** An atom's weight is the slope that the rows leave on its result, and its slopes are the multipliers of its arguments' rows. */
function demandsOf(relaxation: Relaxation, { multipliers }: LiftedSolution, values: Values): Demand[] {
  const { rows, nodes, columns, cost } = relaxation.lifted
  const termOf = (blocks: LinearMap['blocks'], own: Float64Array): Term => ({
    rows: { relation: '==', blocks, heights: exactly(new Float64Array(own.length)) },
    multipliers: own,
  })
  const users = rows.map(({ blocks }, k) => termOf(blocks.slice(1), multipliers[k]))
  if (cost) users.push(termOf(cost.blocks, Float64Array.of(1)))
  const slopes = nodes.length > 0 ? lagrangianOf(users, columns).slope.mid : new Float64Array()
  const definitions = rows.filter(({ constraint }) => constraint === null)
  return nodes.map(({ node, args, result }) => ({
    weights: slopes.slice(result, result + node.size).map((weight) => Math.max(weight, 0)),
    slopes: args.map((first) => slopes.slice(first, first + node.args[0].size).map((slope) => -slope)),
    args: node.args.map((arg) => values.of(arg).mid),
    definition: definitions.find(({ blocks }) => blocks.at(-1)!.firstColumn === args[0])!,
  }))
}
