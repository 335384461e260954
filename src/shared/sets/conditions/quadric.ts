import { Matrix as FullMatrix, SingularValueDecomposition } from 'ml-matrix'
import type { Form } from '../../conic/program'
import { applyTo, applyTransposed } from '../../numeric/arithmetic'
import { fromRows, type DenseMatrix } from '../../numeric/matrix'
import { addScaled, distance, dot, norm } from '../../numeric/vector'
import { CROSSING } from '../../numeric/tolerances/sets'
import { material } from '../rounding'
import { EmptySet } from '../simple-set'
import { combine, constantScalar, operandsOf, valueOfForm, type Scalar, type Term } from './scalar'

/** Past this many multiplications, the axes of an ellipsoid take too long to find. */
const MOST_MULTIPLICATIONS = 1e8
const MOST_CENTERING_STEPS = 4

/** Σ squares_k² + rest ≤ 0 */
interface SumOfSquares {
  squares: Form[]
  rest: Form
}

/** The points whose coordinates y along the axes, from the centre, have Σ (y_k / semiAxes_k)² ≤ 1. */
export interface Quadric {
  center: Float64Array
  semiAxes: Float64Array
  /** Orthonormal rows; null for the coordinate axes. With fewer rows than columns the set is a cylinder. */
  axes: DenseMatrix | null
}

/** The affine operands of a Euclidean norm, times the weight: the term is the length of that vector. */
export function lengthOf(term: Term): Form[] | null {
  if (!term.node.atom.isEuclideanNorm) return null
  const operands = operandsOf(term)
  return operands.some(({ terms }) => terms.length > 0) ? null : operands.map((each) => combine(term.weight, each))
}

function sumOfSquares(scalar: Scalar): SumOfSquares | null {
  const length = scalar.terms.length === 1 && scalar.indices.length === 0 && lengthOf(scalar.terms[0])
  if (length) {
    if (scalar.constant > 0) throw new EmptySet()
    return { squares: length, rest: constantScalar(-(scalar.constant ** 2)) }
  }
  const squares: Form[][] = []
  for (const term of scalar.terms) {
    if (!term.node.atom.isSquare?.(term.node.parameter)) return null
    const base = combine(Math.sqrt(term.weight), operandsOf(term)[0])
    const isLength = base.terms.length === 1 && base.indices.length === 0 && base.constant === 0
    const forms = base.terms.length === 0 ? [base] : isLength && lengthOf(base.terms[0])
    if (!forms) return null
    squares.push(forms)
  }
  return { squares: squares.flat(), rest: scalar }
}

/** The square root of what is left for the squares about the centre. */
function radiusAt({ squares, rest }: SumOfSquares, center: Float64Array): number {
  const least = squares.reduce((sum, form) => sum + valueOfForm(form, center) ** 2, 0)
  const room = -valueOfForm(rest, center) - least
  const noise = squares.reduce((sum, form) => sum + (CROSSING * form.constant) ** 2, 0)
  if (room < -CROSSING * (least + Math.abs(rest.constant)) - noise) throw new EmptySet()
  return Math.sqrt(Math.max(room, 0))
}

/** g ≤ 0 as an ellipsoid along the coordinate axes, if every square holds one variable and every variable is in one. */
export function alignedQuadric(scalar: Scalar, dimension: number): Quadric | null {
  const sum = sumOfSquares(scalar)
  if (!sum || sum.squares.some(({ indices }) => indices.length > 1)) return null
  const curvatures = new Float64Array(dimension)
  const moments = new Float64Array(dimension)
  for (const { indices, coefficients, constant } of sum.squares) {
    if (indices.length === 0) continue
    curvatures[indices[0]] += coefficients[0] ** 2
    moments[indices[0]] -= coefficients[0] * constant
  }
  if (curvatures.includes(0)) return null
  sum.rest.indices.forEach((j, k) => (moments[j] -= sum.rest.coefficients[k] / 2))
  const center = moments.map((moment, j) => moment / curvatures[j])
  const radius = radiusAt(sum, center)
  return { center, semiAxes: curvatures.map((curvature) => radius / Math.sqrt(curvature)), axes: null }
}

/** g = ‖A x + b‖² + c·x + d ≤ 0 in the axes of A = U Σ Vᵀ. Null for a paraboloid, where c has a part outside V. */
export function rotatedQuadric(scalar: Scalar, dimension: number): Quadric | null {
  const sum = sumOfSquares(scalar)
  const count = sum?.squares.length ?? 0
  if (!sum || count * dimension * Math.min(count, dimension) > MOST_MULTIPLICATIONS) return null
  const spread = ({ indices, coefficients }: Form): Float64Array => {
    const row = new Float64Array(dimension)
    indices.forEach((j, k) => (row[j] = coefficients[k]))
    return row
  }
  const svd = new SingularValueDecomposition(new FullMatrix(sum.squares.map(spread)), { autoTranspose: true })
  const sigmas = Float64Array.from(svd.diagonal.slice(0, svd.rank))
  const [left, axes] = [svd.leftSingularVectors, svd.rightSingularVectors].map((vectors) =>
    fromRows(Array.from(sigmas, (_, k) => vectors.getColumn(k))),
  )

  const slope = spread(sum.rest)
  const along = applyTo(axes, slope)
  if (distance(slope, applyTransposed(axes, along)) > CROSSING * norm(slope)) return null
  const center = new Float64Array(dimension)
  // Newton steps. The first is exact but for rounding, which far from 0 can exceed a short axis.
  for (let step = 0; step < MOST_CENTERING_STEPS; step++) {
    const values = Float64Array.from(sum.squares, (form) => valueOfForm(form, center))
    const misses = applyTo(left, values).map((miss, k) => miss + along[k] / (2 * sigmas[k]))
    const squaredRadius = Math.abs(valueOfForm(sum.rest, center) + dot(values, values))
    if (step > 0 && material(norm(misses), Math.sqrt(squaredRadius)) === 0) break
    const shares = misses.map((miss, k) => miss / sigmas[k])
    addScaled(center, -1, applyTransposed(axes, shares))
  }
  const radius = radiusAt(sum, center)
  return { center, semiAxes: sigmas.map((sigma) => radius / sigma), axes }
}
