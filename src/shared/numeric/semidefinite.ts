import { once } from '../base/once'
import { forEachInRow, fromTriplets, type Matrix, SparseBuilder, type SparseMatrix, toDense } from './matrix'
import { minimumDegreeOrder } from './minimum-degree'
import { factorDenseBlock, factorSparseBlock, type AddEntry } from './semidefinite-blocks'

/** Up to this size a block is factorised as a dense matrix, which also finds its rank. */
const LARGEST_SMALL_BLOCK = 1000
/** Such a block with no more than this share of its entries is ordered so that its factor stays sparse too. */
const SPARSE_SHARE = 0.05

/**
 * F with FᵀF = (Q + Qᵀ)/2, or null if that is not positive semidefinite. Q may be singular. Rounding is forgiven
 * relative to √(Q_ii·Q_jj), so the scale of one variable hides nothing about another.
 */
export function factorSemidefinite(quadratic: Matrix): Matrix | null {
  const size = quadratic.rows
  if (quadratic.columns !== size || !quadratic.values.every(Number.isFinite)) return null
  const symmetric = symmetricPart(quadratic)
  const roots = new Float64Array(size)
  for (let i = 0; i < size; i++) {
    forEachInRow(symmetric, i, (j, value) => (roots[i] += j === i ? Math.sqrt(value) : 0))
    if (!(roots[i] > 0) && symmetric.starts[i + 1] > symmetric.starts[i]) return null
  }

  const factor = new SparseBuilder(size)
  const places = new Int32Array(size)
  const ranks = once(() => {
    const inverse = new Int32Array(size)
    minimumDegreeOrder(symmetric)!.forEach((i, rank) => (inverse[i] = rank))
    return inverse
  })
  for (const block of connectedBlocks(symmetric)) {
    if (block.length === 1) {
      factor.add(block[0], roots[block[0]])
      factor.endRow()
      continue
    }
    const entries = block.reduce((sum, i) => sum + symmetric.starts[i + 1] - symmetric.starts[i], 0)
    const keepsSparse = block.length <= LARGEST_SMALL_BLOCK && entries < SPARSE_SHARE * block.length ** 2
    if (keepsSparse) block.sort((a, b) => ranks()[a] - ranks()[b])
    block.forEach((variable, place) => (places[variable] = place))
    const scaled = unitDiagonalBlock(symmetric, roots, block, places)
    const add: AddEntry = (place, value) => factor.add(block[place], value * roots[block[place]])
    const isSparse = block.length > LARGEST_SMALL_BLOCK && !isMostlyFull(scaled)
    const factorBlock = isSparse ? factorSparseBlock : factorDenseBlock
    if (!factorBlock(scaled, add, () => factor.endRow(), keepsSparse)) return null
  }
  const built = factor.build()
  return isMostlyFull(built) ? toDense(built) : built
}

const isMostlyFull = (matrix: SparseMatrix): boolean => 3 * matrix.values.length > matrix.rows * matrix.columns

function symmetricPart(matrix: Matrix): SparseMatrix {
  const [rows, columns, halves]: number[][] = [[], [], []]
  for (let i = 0; i < matrix.rows; i++)
    forEachInRow(matrix, i, (j, value) => {
      rows.push(i, j)
      columns.push(j, i)
      halves.push(value / 2, value / 2)
    })
  return fromTriplets(matrix.rows, matrix.rows, rows, columns, halves)
}

/** The groups of variables that entries link. Each is in reverse breadth-first order, which keeps a factor sparse. */
function* connectedBlocks({ rows, starts, indices }: SparseMatrix): Generator<number[]> {
  const seen = new Uint8Array(rows)
  for (let first = 0; first < rows; first++) {
    if (seen[first] || starts[first + 1] === starts[first]) continue
    const block = [first]
    seen[first] = 1
    for (const i of block)
      for (let k = starts[i]; k < starts[i + 1]; k++) {
        if (!seen[indices[k]]) block.push(indices[k])
        seen[indices[k]] = 1
      }
    yield block.reverse()
  }
}

function unitDiagonalBlock(matrix: Matrix, roots: Float64Array, block: number[], places: Int32Array): SparseMatrix {
  const builder = new SparseBuilder(block.length)
  for (const i of block) {
    forEachInRow(matrix, i, (j, value) => builder.add(places[j], i === j ? 1 : value / roots[i] / roots[j]))
    builder.endRow()
  }
  return builder.build()
}
