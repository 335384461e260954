import type { SparseMatrix } from './matrix'

/**
 * L·D·Lᵀ of a symmetric quasi-definite matrix, which has such a factor in any order of elimination (Vanderbei 1995).
 * Row k of L is found along the elimination tree (Liu 1990).
 */
export class SparseLdl {
  private constructor(
    private readonly matrix: SparseMatrix,
    private readonly order: Int32Array,
    private readonly places: Int32Array,
    private readonly parents: Int32Array,
    /** Where each column of L starts. */
    private readonly starts: Int32Array,
    /** The multiplications of the factorisation. */
    readonly work: number,
  ) {}

  /** Finds the pattern of L alone. Null if the factorisation would take more than `mostWork` multiplications. */
  static analyse(matrix: SparseMatrix, order: Int32Array, mostWork = Infinity): SparseLdl | null {
    const size = order.length
    const [places, parents, seen] = [0, 0, 0].map(() => new Int32Array(size).fill(-1))
    order.forEach((i, k) => (places[i] = k))
    const starts = new Int32Array(size + 1)
    let work = 0
    for (let k = 0; k < size; k++) {
      seen[k] = k
      for (let e = matrix.starts[order[k]]; e < matrix.starts[order[k] + 1]; e++)
        for (let j = places[matrix.indices[e]]; j < k && seen[j] !== k; j = parents[j]) {
          if (parents[j] < 0) parents[j] = k
          work += ++starts[j + 1]
          seen[j] = k
        }
      if (work > mostWork) return null
    }
    for (let k = 0; k < size; k++) starts[k + 1] += starts[k]
    return new SparseLdl(matrix, order, places, parents, starts, work)
  }

  /** Factorises, and returns the solver. A pivot is at least its diagonal entry in size, so rounding may not shrink it. */
  factorise(): (rightSide: Float64Array) => Float64Array {
    const { matrix, order, places, parents, starts } = this
    const size = order.length
    const [indices, values] = [new Int32Array(starts[size]), new Float64Array(starts[size])]
    const [pivots, row] = [new Float64Array(size), new Float64Array(size)]
    const [ends, seen, path] = [starts.slice(), new Int32Array(size).fill(-1), new Int32Array(size)]
    for (let k = 0; k < size; k++) {
      let top = size
      seen[k] = k
      for (let e = matrix.starts[order[k]]; e < matrix.starts[order[k] + 1]; e++) {
        let j = places[matrix.indices[e]]
        if (j > k) continue
        row[j] = matrix.values[e]
        let length = 0
        for (; seen[j] !== k; j = parents[j]) seen[(path[length++] = j)] = k
        while (length > 0) path[--top] = path[--length]
      }
      const diagonal = row[k]
      let pivot = diagonal
      for (row[k] = 0; top < size; top++) {
        const j = path[top]
        const entry = row[j]
        row[j] = 0
        for (let e = starts[j], end = ends[j]; e < end; e++) row[indices[e]] -= values[e] * entry
        indices[ends[j]] = k
        pivot -= entry * (values[ends[j]++] = entry / pivots[j])
      }
      pivots[k] = pivot / diagonal >= 1 ? pivot : Math.sign(diagonal) * Math.max(Math.abs(diagonal), Math.abs(pivot))
    }

    return (rightSide) => {
      for (let k = 0; k < size; k++) row[k] = rightSide[order[k]]
      for (let j = 0; j < size; j++)
        for (let e = starts[j]; e < starts[j + 1]; e++) row[indices[e]] -= values[e] * row[j]
      const solution = new Float64Array(size)
      for (let j = size - 1; j >= 0; j--) {
        let entry = row[j] / pivots[j]
        for (let e = starts[j]; e < starts[j + 1]; e++) entry -= values[e] * row[indices[e]]
        solution[order[j]] = row[j] = entry
      }
      return solution
    }
  }
}
