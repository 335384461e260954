import type { Block } from '../numeric/arithmetic'
import { OuterSum } from '../numeric/outer-sum'
import { DAMPING } from '../numeric/tolerances/newton'
import { addScaled } from '../numeric/vector'
import type { Loss } from './losses'

/** A row keeps the curvature that it was entered with while that is right to this share. */
const STALE = 0.2
/** A sample has so many rows for each variable, or as many as take this many multiplications. */
const SAMPLE = { perVariable: 16, work: 1e7 }
/** A sample is taken only if it is at most this share of the rows that have curvature. */
const MOST_SAMPLED = 0.4
const GOLDEN = (Math.sqrt(5) - 1) / 2

function countNonzero(v: Float64Array): number {
  let count = 0
  for (let i = 0; i < v.length; i++) count += +(v[i] !== 0)
  return count
}

/** Keeps that share of the rows, spread so that neither a sorted table nor a periodic one misleads. */
function thin(curvatures: Float64Array, share: number): void {
  for (let i = 0, phase = 0; i < curvatures.length; i++) {
    curvatures[i] = phase < share ? curvatures[i] / share : 0
    phase += phase < 1 - GOLDEN ? GOLDEN : GOLDEN - 1
  }
}

/** changes = wanted − entered where that matters, and else 0. Returns how many matter. */
function findChanges(wanted: Float64Array, entered: Float64Array, changes: Float64Array): number {
  let count = 0
  for (let i = 0; i < wanted.length; i++) {
    const change = wanted[i] - entered[i]
    const matters = +(Math.abs(change) > STALE * entered[i])
    changes[i] = matters * change
    count += matters
  }
  return count
}

/** Σ w_i φ″(u_i) a_i a_iᵀ on a working set. From one step to the next, only the rows that changed are entered again. */
export class Hessian {
  /** The whole symmetric matrix, row by row, with a slight damping that makes it definite. */
  readonly entries: Float64Array
  /** How many updates have changed it. */
  changes = 0
  private readonly sum: OuterSum
  private readonly scales: Float64Array
  private readonly rows: Record<'wanted' | 'entered' | 'changes', Float64Array>[]

  constructor(
    readonly size: number,
    private readonly losses: Loss[],
    private readonly blocks: Block[],
  ) {
    this.entries = new Float64Array(size * size)
    this.sum = new OuterSum(size)
    this.scales = new Float64Array(size)
    this.rows = losses.map(({ u: { length } }) => ({
      wanted: new Float64Array(length),
      entered: new Float64Array(length),
      changes: new Float64Array(length),
    }))
  }

  /** Those of a loss's rows, as they were entered. */
  curvaturesOf(loss: number): Float64Array {
    return this.rows[loss].entered
  }

  /** Takes in the losses' present curvatures, and tells whether that changed anything. */
  update(maySample: boolean): boolean {
    const { size, sum, blocks } = this
    const sampleSize = Math.max(SAMPLE.perVariable * size, SAMPLE.work / size ** 2)
    let [toChange, toRebuild] = [0, 0]
    this.rows.forEach(({ wanted, entered, changes }, k) => {
      const { matrix } = blocks[k]
      this.losses[k].curvatures(wanted)
      let count = countNonzero(wanted)
      if (maySample && matrix.kind === 'dense' && sampleSize <= MOST_SAMPLED * count) {
        thin(wanted, sampleSize / count)
        count = sampleSize
      }
      const rowCost = (matrix.values.length / matrix.rows) ** 2
      toRebuild += rowCost * count
      toChange += rowCost * findChanges(wanted, entered, changes)
    })
    if (toChange === 0 && this.changes > 0) return false
    this.changes++
    const isRebuilt = toRebuild <= toChange
    if (isRebuilt) sum.entries.fill(0)
    this.rows.forEach(({ wanted, entered, changes }, k) => {
      sum.add(blocks[k], isRebuilt ? wanted : changes)
      if (isRebuilt) entered.set(wanted)
      else addScaled(entered, 1, changes)
    })
    this.unfold(isRebuilt)
    return true
  }

  /** Rows that were taken out leave their rounding behind, so the damping goes by the largest diagonal since a rebuild. */
  private unfold(isRebuilt: boolean): void {
    const { size, entries, scales } = this
    const { entries: lower, stride } = this.sum
    for (let i = 0; i < size; i++) {
      for (let j = 0; j < i; j++) entries[i * size + j] = entries[j * size + i] = lower[i * stride + j]
      const diagonal = Math.max(lower[i * stride + i], 0)
      if (diagonal > (isRebuilt ? 0 : scales[i])) scales[i] = diagonal
      entries[i * size + i] = diagonal + DAMPING * (scales[i] || 1)
    }
  }
}
