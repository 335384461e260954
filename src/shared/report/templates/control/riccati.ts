import { Matrix, solve } from 'ml-matrix'
import { RICCATI_CHANGE } from '../../../numeric/tolerances/device'

/** Each doubles the horizon, or the digits. */
const MOST_ROUNDS = 64

const sizeOf = (matrix: Matrix): number => matrix.norm('frobenius')
const symmetric = (matrix: Matrix): Matrix => Matrix.add(matrix, matrix.transpose()).div(2)

/** The P with P = H + AᵀP(I + GP)⁻¹A, by doubling the horizon (Anderson 1978). Null if the cost has no limit. */
function byDoubling(A: Matrix, G: Matrix, H: Matrix): Matrix | null {
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const W = Matrix.eye(A.rows).add(G.mmul(H))
    const closed = solve(W, A)
    const gain = A.transpose().mmul(H).mmul(closed)
    ;[A, G, H] = [
      A.mmul(closed),
      symmetric(A.mmul(solve(W, G)).mmul(A.transpose()).add(G)),
      symmetric(Matrix.add(H, gain)),
    ]
    if (!Number.isFinite(sizeOf(H) + sizeOf(G))) return null
    if (sizeOf(gain) <= RICCATI_CHANGE * sizeOf(H)) return H
  }
  return null
}

/**
 * The largest solution of P = Q + AᵀPA − AᵀPB(R + BᵀPB)⁻¹BᵀPA, which stabilises the plant. Null if no feedback does.
 * Newton's method (Hewer 1971) needs a stabilising start, which the equation with definite weights gives.
 */
export function solveRiccati(plant: Record<'A' | 'B' | 'Q' | 'R', number[][]>): number[][] | null {
  const [A, B] = [new Matrix(plant.A), new Matrix(plant.B)]
  const [Q, R] = [plant.Q, plant.R].map((rows) => symmetric(new Matrix(rows)))
  const definite = (weights: Matrix): Matrix =>
    Matrix.eye(weights.rows)
      .mul(sizeOf(weights) || 1)
      .add(weights)
  try {
    let P = byDoubling(A, B.mmul(solve(definite(R), B.transpose())), definite(Q))
    for (let round = 0; P && round < MOST_ROUNDS; round++) {
      const reach = B.transpose().mmul(P)
      const K = solve(reach.mmul(B).add(R), reach.mmul(A))
      const next = byDoubling(
        Matrix.sub(A, B.mmul(K)),
        Matrix.zeros(A.rows, A.rows),
        K.transpose().mmul(R).mmul(K).add(Q),
      )
      if (!next || sizeOf(Matrix.sub(next, P)) <= RICCATI_CHANGE * sizeOf(next)) return (next ?? P).to2DArray()
      P = next
    }
    return P && P.to2DArray()
  } catch {
    // The library throws where a system is singular.
    return null
  }
}
