import type { SparseMatrix } from './matrix'

/** A node with more neighbours than this many times the root of their number goes last, as it would anyway. */
const DENSE = 10

/**
 * An order of elimination that keeps the factor of a symmetric matrix sparse: the approximate minimum degree of
 * Amestoy, Davis and Duff (1996). Each eliminated node stands for the clique of its neighbours. Null once the factor
 * would take more than `mostWork` multiplications.
 */
export function minimumDegreeOrder({ rows, starts, indices }: SparseMatrix, mostWork = Infinity): Int32Array | null {
  const degrees = new Int32Array(rows).map((_, i) => starts[i + 1] - starts[i])
  const isDense = Uint8Array.from(degrees, (degree) => Number(degree > DENSE * Math.sqrt(rows)))
  const [neighbours, cliquesOf, members, waiting]: number[][][] = [[], [], new Array(rows), []]
  const enter = (i: number, degree: number): void => void (waiting[(degrees[i] = degree)] ??= []).push(i)
  for (let i = 0; i < rows; i++) {
    const own: number[] = []
    for (let k = starts[i]; k < starts[i + 1] && !isDense[i]; k++)
      if (indices[k] !== i && !isDense[indices[k]]) own.push(indices[k])
    neighbours.push(own)
    cliquesOf.push([])
    if (isDense[i]) degrees[i] = -1
    else enter(i, own.length)
  }

  const order: number[] = []
  const sparse = isDense.reduce((count, dense) => count - dense, rows)
  /** The last pivot that reached each node and each clique, and how many of a clique's members that pivot lacks. */
  const [reached, counted, outside] = [0, 0, 0].map(() => new Int32Array(rows).fill(-1))
  for (let least = 0, work = 0; order.length < sparse;) {
    const pivot = waiting[least]?.pop()
    if (pivot === undefined) least++
    if (pivot === undefined || degrees[pivot] !== least) continue
    order.push(pivot)
    degrees[pivot] = -1
    reached[pivot] = pivot
    const clique: number[] = []
    for (const group of [neighbours[pivot], ...cliquesOf[pivot].map((c) => members[c])])
      for (const i of group) {
        if (reached[i] !== pivot) clique.push(i)
        reached[i] = pivot
      }
    if ((work += clique.length ** 2 / 2) > mostWork) return null
    for (const c of cliquesOf[pivot]) members[c] = []
    members[pivot] = clique

    for (const i of clique)
      for (const c of cliquesOf[i]) {
        outside[c] = (counted[c] === pivot ? outside[c] : members[c].length) - 1
        counted[c] = pivot
      }
    for (const i of clique) {
      neighbours[i] = neighbours[i].filter((j) => reached[j] !== pivot)
      cliquesOf[i] = cliquesOf[i].filter((c) => outside[c] > 0)
      const degree = cliquesOf[i].reduce((sum, c) => sum + outside[c], neighbours[i].length + clique.length - 1)
      cliquesOf[i].push(pivot)
      enter(i, Math.min(degree, sparse - order.length))
      least = Math.min(least, degrees[i])
    }
  }
  const last = [...isDense.keys()].filter((i) => isDense[i])
  return Int32Array.from(order.concat(last.sort((a, b) => starts[a + 1] - starts[a] - starts[b + 1] + starts[b])))
}
