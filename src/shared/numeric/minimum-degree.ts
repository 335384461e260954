import type { SparseMatrix } from './matrix'

/** A node with more neighbours than this many times the root of their number goes last, as it would anyway. */
const DENSE = 10

/** A list of numbers for each node, in one array, since a JavaScript array for each would keep the collector busy. */
class Lists {
  entries: Int32Array
  readonly starts: Int32Array
  readonly ends: Int32Array
  private used: number

  /** List i is empty, and has room from starts[i] to starts[i + 1]. */
  constructor(starts: Int32Array) {
    this.used = starts[starts.length - 1]
    this.entries = new Int32Array(this.used)
    this.starts = starts.slice()
    this.ends = starts.slice()
  }

  lengthOf(i: number): number {
    return this.ends[i] - this.starts[i]
  }

  push(i: number, entry: number): void {
    this.entries[this.ends[i]++] = entry
  }

  /** Gives list i new room, for so many entries. */
  renew(i: number, room: number): void {
    if (this.used + room > this.entries.length) {
      const entries = new Int32Array(2 * (this.used + room))
      entries.set(this.entries)
      this.entries = entries
    }
    this.starts[i] = this.ends[i] = (this.used += room) - room
  }

  forEach(i: number, visit: (entry: number) => void): void {
    for (let k = this.starts[i]; k < this.ends[i]; k++) visit(this.entries[k])
  }

  keep(i: number, isKept: (entry: number) => boolean): void {
    const end = this.ends[i]
    this.ends[i] = this.starts[i]
    for (let k = this.starts[i]; k < end; k++) if (isKept(this.entries[k])) this.push(i, this.entries[k])
  }
}

/**
 * An order of elimination that keeps the factor of a symmetric matrix sparse: the approximate minimum degree of
 * Amestoy, Davis and Duff (1996). Each eliminated node stands for the clique of its neighbours. Null once the factor
 * would take more than `mostWork` multiplications.
 */
export function minimumDegreeOrder({ rows, starts, indices }: SparseMatrix, mostWork = Infinity): Int32Array | null {
  const degrees = new Int32Array(rows).map((_, i) => starts[i + 1] - starts[i])
  const isDense = degrees.map((degree) => Number(degree > DENSE * Math.sqrt(rows)))
  // A node gains a clique only as it loses a neighbour or another clique, so its row's length is room enough for either.
  const [neighbours, cliquesOf, members] = [0, 0, 0].map(() => new Lists(starts))
  const waiting: number[][] = []
  const enter = (i: number, degree: number): void => void (waiting[(degrees[i] = degree)] ??= []).push(i)
  for (let i = 0; i < rows; i++) {
    for (let k = starts[i]; k < starts[i + 1] && !isDense[i]; k++)
      if (indices[k] !== i && !isDense[indices[k]]) neighbours.push(i, indices[k])
    if (isDense[i]) degrees[i] = -1
    else enter(i, neighbours.lengthOf(i))
  }

  const order: number[] = []
  const sparse = isDense.reduce((count, dense) => count - dense, rows)
  /** The last pivot that reached each node and each clique, and how many of a clique's members that pivot lacks. */
  const [reached, counted, outside, clique] = [0, 0, 0, 0].map(() => new Int32Array(rows).fill(-1))
  let [pivot, size, degree] = [0, 0, 0]
  const reach = (i: number): void => {
    if (reached[i] !== pivot) clique[size++] = i
    reached[i] = pivot
  }
  const absorb = (c: number): void => {
    members.forEach(c, reach)
    members.ends[c] = members.starts[c]
  }
  const count = (c: number): void => {
    outside[c] = (counted[c] === pivot ? outside[c] : members.lengthOf(c)) - 1
    counted[c] = pivot
  }
  const isApart = (j: number): boolean => reached[j] !== pivot
  const reachesOut = (c: number): boolean => {
    if (outside[c] > 0) degree += outside[c]
    return outside[c] > 0
  }
  for (let least = 0, work = 0; order.length < sparse;) {
    pivot = waiting[least]?.pop() ?? -1
    if (pivot < 0) least++
    if (pivot < 0 || degrees[pivot] !== least) continue
    order.push(pivot)
    degrees[pivot] = -1
    reached[pivot] = pivot
    size = 0
    neighbours.forEach(pivot, reach)
    cliquesOf.forEach(pivot, absorb)
    if ((work += size ** 2 / 2) > mostWork) return null
    members.renew(pivot, size)
    for (let k = 0; k < size; k++) {
      members.push(pivot, clique[k])
      cliquesOf.forEach(clique[k], count)
    }
    for (let k = 0; k < size; k++) {
      const i = clique[k]
      neighbours.keep(i, isApart)
      degree = neighbours.lengthOf(i) + size - 1
      cliquesOf.keep(i, reachesOut)
      cliquesOf.push(i, pivot)
      enter(i, Math.min(degree, sparse - order.length))
      least = Math.min(least, degrees[i])
    }
  }
  const last = [...isDense.keys()].filter((i) => isDense[i])
  return Int32Array.from(order.concat(last.sort((a, b) => starts[a + 1] - starts[a] - starts[b + 1] + starts[b])))
}
