import { Refusal } from '../../base/refusal'
import { formatNumber } from '../../base/text'
import { addBlocks, diagonal, scaleMatrix, transpose } from '../../numeric/arithmetic'
import { forEachInRow, type Matrix } from '../../numeric/matrix'
import { minimumDegreeOrder } from '../../numeric/minimum-degree'
import { factorSemidefinite } from '../../numeric/semidefinite'
import { spectralNormBound } from '../../numeric/spectral'
import { CLEAR_OF_SINGULAR, EIGENVALUE_ACCURACY, FORGIVEN_EIGENVALUE } from '../../numeric/tolerances/formula'
import { LEAST_SOUGHT_EIGENVALUE, pivotRounding } from '../../numeric/tolerances/formula'
import { greatest } from '../../numeric/vector'
import { constant, isConstant, scale, scaleEntries, total, transform } from '../algebra'
import type { Expression } from '../expression'
import type { Graph } from '../graph'
import { quote } from '../source'
import { hasExactRank } from './exact-rank'
import { residualOf, type Residual } from './residual'
import { squaresOf } from './squares'

export const NOT_SEMIDEFINITE = 'The matrix of quadForm is not positive semidefinite, so the form is not convex.'

/** Q ≈ FᵀF. Without a `change`, they differ only as any folded arithmetic on data does. */
interface Factored {
  factor: Matrix
  /** The eigenvalue is at most Q's least, or null where only rounding could make that negative. */
  change?: Residual & { eigenvalue: number | null }
}

const sumOf = (...matrices: Matrix[]): Matrix =>
  addBlocks(matrices.map((matrix) => ({ matrix, firstColumn: 0 }))).matrix

/** Q's diagonal, and a 1 for each variable that has an entry. */
function outlineOf(Q: Matrix): { squares: Float64Array; used: Float64Array } {
  const [squares, used] = [new Float64Array(Q.rows), new Float64Array(Q.rows)]
  for (let i = 0; i < Q.rows; i++)
    forEachInRow(Q, i, (j, value) => {
      used[i] = used[j] = 1
      if (i === j) squares[i] = value
    })
  return { squares, used }
}

/** For a Q that is semidefinite as far as a factorisation can tell. Near singular, that can hide a change. */
function factorAsGiven(Q: Matrix): Factored | null {
  const factor = factorSemidefinite(Q)
  if (!factor) return null
  const { squares, used } = outlineOf(Q)
  // In an order that keeps the elimination of a sparse matrix short.
  const both = sumOf(Q, transpose(Q))
  const variables = [...(both.kind === 'sparse' ? minimumDegreeOrder(both)! : used.keys())].filter((i) => used[i])
  const isSingular = factor.rows < variables.length
  const isExact = isSingular
    ? hasExactRank(Q, variables, factor.rows)
    : factorSemidefinite(sumOf(Q, diagonal(squares.map((square) => -CLEAR_OF_SINGULAR * square)))) !== null
  if (isExact) return { factor }
  const residual = residualOf(factor, Q)
  const hasNegativePivot =
    isSingular && residual.diagonal.some((rise, i) => rise > pivotRounding(variables.length) * squares[i])
  return { factor, change: { ...residual, eigenvalue: hasNegativePivot ? -greatest(residual.excess) : null } }
}

/** The factor of Q + εI for about the least ε that has one, by bisection; null if that is more than is forgiven. */
function factorShifted(Q: Matrix): Factored | null {
  const { used } = outlineOf(Q)
  const shiftedBy = (shift: number): Matrix | null =>
    factorSemidefinite(sumOf(Q, diagonal(used.map((one) => one * shift))))
  const size = spectralNormBound(sumOf(Q, transpose(Q))) / 2
  let [low, high] = [LEAST_SOUGHT_EIGENVALUE * size, FORGIVEN_EIGENVALUE * size]
  let factor = shiftedBy(high)
  while (factor && low > 0 && high > low * (1 + EIGENVALUE_ACCURACY)) {
    const middle = Math.sqrt(low) * Math.sqrt(high)
    const found = shiftedBy(middle)
    if (found) [high, factor] = [middle, found]
    else low = middle
  }
  return factor && { factor, change: { ...residualOf(factor, Q), eigenvalue: -high } }
}

function describeChange({ excess, shortfall, eigenvalue }: Required<Factored>['change'], sign: number): string {
  if (eigenvalue !== null)
    return (
      `has an eigenvalue as ${sign > 0 ? 'low' : 'high'} as ${formatNumber(sign * eigenvalue, 2)}, which rounded data can give. ` +
      'A semidefinite matrix that far from it is used'
    )
  const distance = formatNumber(Math.max(greatest(excess), greatest(shortfall)), 2)
  return `has an eigenvalue so near 0 that rounding matters. A semidefinite matrix within ${distance} of it is used`
}

function sumOfSquares(graph: Graph, e: Expression, { factor, change }: Factored, sign: number): Expression {
  if (factor.rows === 0) return constant([0])
  const image = transform(factor, e)
  if (change) {
    const isIndefinite = change.eigenvalue !== null
    // No node would be left to carry the change.
    if (isIndefinite && isConstant(image)) throw new Refusal(NOT_SEMIDEFINITE)
    const [excess, shortfall] = [change.excess, change.shortfall].map((sizes) => scaleEntries(e, sizes.map(Math.sqrt)))
    const { source, span } = graph
    graph.alterations.set(image, { excess, shortfall, isIndefinite, origin: graph.originOf(e) })
    graph.warnings.push(`${source.field}: the matrix in ${quote(source, span)} ${describeChange(change, sign)}.`)
  }
  return scale(total(squaresOf(graph, image)), sign)
}

/** eᵀQe = ±‖Fe‖² for ±Q = FᵀF. Where that holds only nearly, the user is told, and the node says by how much. */
export function quadraticForm(graph: Graph, e: Expression, Q: Matrix): Expression {
  for (const factorise of [factorAsGiven, factorShifted])
    for (const sign of [1, -1]) {
      const factored = factorise(scaleMatrix(Q, sign))
      if (factored) return sumOfSquares(graph, e, factored, sign)
    }
  throw new Refusal(
    `${NOT_SEMIDEFINITE} A negative eigenvalue is put down to rounding only within ${formatNumber(FORGIVEN_EIGENVALUE)} of the matrix's norm.`,
  )
}
