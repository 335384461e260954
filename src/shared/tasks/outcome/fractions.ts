import type { Outcome } from '../../experiment/result'
import { isConstant } from '../../formula/algebra'
import type { CompiledPlayer, CompiledProblem } from '../../formula/compile'
import { Evaluator } from '../../formula/evaluator'
import { fractionText, nearbyFraction, overCommonDenominator } from '../../numeric/fraction'
import { toRows } from '../../numeric/matrix'
import { NEAR_FRACTION } from '../../numeric/tolerances/runs'

const MOST_STRATEGIES = 100
const LARGEST_DENOMINATOR = 1e6

/** The payoffs to the maximiser, who picks the row, if the formula is yᵀBx and B is small enough to show. */
export function payoffMatrix({ coupling, players }: CompiledProblem): number[][] | null {
  if (!coupling || Math.max(coupling.rows, coupling.columns) > MOST_STRATEGIES) return null
  return players.every(({ cost }) => cost && isConstant(cost) && cost.affine.offset[0] === 0) ? toRows(coupling) : null
}

/** Whether the constraints say x ≥ 0 and Σx = 1 and no more, however they are written. */
function mixesFreely({ constraints, dimension }: CompiledPlayer): boolean {
  if (constraints.some(({ expression }) => expression.parts.length > 0)) return false
  const vertex = (j: number): Float64Array => new Float64Array(dimension).map((_, k) => Number(k === j))
  const rows = constraints.flatMap(({ relation, expression }) => {
    const evaluator = new Evaluator(expression)
    const values = Array.from({ length: dimension }, (_, j) => evaluator.values(vertex(j)).slice())
    const isEquation = relation === '=='
    return Array.from(expression.affine.offset, (atOrigin, i) => ({
      isEquation,
      atOrigin,
      /** The vertices at which the row is not 0. */
      off: values.flatMap((value, j) => (value[i] === 0 ? [] : [j])),
      holds: values.every((value) => (isEquation ? value[i] === 0 : value[i] <= 0)),
    }))
  })
  const signs = rows.filter(({ atOrigin, off }) => atOrigin === 0 && off.length === 1).map(({ off }) => off[0])
  return (
    rows.every(({ holds }) => holds) &&
    rows.some(({ isEquation, atOrigin }) => isEquation && atOrigin !== 0) &&
    new Set(signs).size === dimension
  )
}

const sumOf = (terms: bigint[]): bigint => terms.reduce((sum, term) => sum + term, 0n)

function mixtureNear(point: Float64Array, tolerance: number): ReturnType<typeof overCommonDenominator> {
  const mixture = overCommonDenominator([...point].map((x) => nearbyFraction(x, tolerance, LARGEST_DENOMINATOR)))
  return mixture?.numerators.every((p) => p >= 0n) && sumOf(mixture.numerators) === mixture.denominator ? mixture : null
}

/**
 * Fractions next to a matrix game's strategies, if in exact arithmetic neither player has a better reply to them. Each
 * payoff is read as the simplest fraction with its float64, so that 0.1 is a tenth.
 */
export function exactStrategies(problem: CompiledProblem, points: Float64Array[]): Outcome['fractions'] {
  const matrix = payoffMatrix(problem)
  if (!matrix || !problem.players.every(mixesFreely)) return undefined
  const payoffs = overCommonDenominator(matrix.flat().map((entry) => nearbyFraction(entry, 0, LARGEST_DENOMINATOR)))
  if (!payoffs) return undefined
  const payoff = (i: number, j: number): bigint => payoffs.numerators[i * points[0].length + j]
  for (const tolerance of NEAR_FRACTION) {
    const [x, y] = points.map((point) => mixtureNear(point, tolerance))
    if (!x || !y) continue
    const ofRows = y.numerators.map((_, i) => sumOf(x.numerators.map((p, j) => payoff(i, j) * p)))
    const ofColumns = x.numerators.map((_, j) => sumOf(y.numerators.map((p, i) => payoff(i, j) * p)))
    const most = ofRows.reduce((a, b) => (a > b ? a : b))
    const least = ofColumns.reduce((a, b) => (a < b ? a : b))
    if (most * y.denominator !== least * x.denominator) continue
    const entries = problem.variables.map(({ name, player, column, size }) => {
      const { numerators, denominator } = player === 0 ? x : y
      return [name, numerators.slice(column, column + size).map((p) => fractionText([p, denominator]))]
    })
    return { solution: Object.fromEntries(entries), value: fractionText([most, x.denominator * payoffs.denominator]) }
  }
  return undefined
}
