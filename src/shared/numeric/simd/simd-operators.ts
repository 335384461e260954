import type { Bilinear, FusedSum, HalfSpaces, Product } from '../operators'
import type { Loss } from './losses'
import type { Resident } from './resident'

/** From this length on, `set` is faster than a loop. */
const LONG = 32

/** inner = outer, from `first` on. */
function copyIn(inner: Float64Array, outer: Float64Array, first: number): void {
  const { length } = inner
  if (length >= LONG && outer.length === length) inner.set(outer)
  else for (let j = 0; j < length; j++) inner[j] = outer[first + j]
}

/** The same for both of a resident's vectors. For short ones a loop takes longer to begin than to run. */
function copyBothIn({ x: ownX, into: ownInto }: Resident, x: Float64Array, into: Float64Array, first: number): void {
  if (ownX.length >= LONG) {
    copyIn(ownX, x, first)
    return copyIn(ownInto, into, first)
  }
  for (let j = 0; j < ownX.length; j++) {
    ownX[j] = x[first + j]
    ownInto[j] = into[first + j]
  }
}

/** outer = inner, from `first` on. */
function copyOut(inner: Float64Array, outer: Float64Array, first: number): void {
  const { length } = inner
  if (length >= LONG) outer.set(inner, first)
  else for (let j = 0; j < length; j++) outer[first + j] = inner[j]
}

export class SimdProduct implements Product {
  constructor(
    private readonly resident: Resident,
    private readonly firstColumn: number,
  ) {}

  multiply(x: Float64Array, out: Float64Array): void {
    const { resident } = this
    copyIn(resident.x, x, this.firstColumn)
    resident.multiply()
    copyOut(resident.out, out, 0)
  }

  addTransposed(y: Float64Array, into: Float64Array): void {
    const { resident, firstColumn } = this
    copyIn(resident.out, y, 0)
    copyIn(resident.into, into, firstColumn)
    resident.addTransposed()
    copyOut(resident.into, into, firstColumn)
  }
}

export class SimdFusedSum implements FusedSum {
  constructor(
    private readonly resident: Resident,
    private readonly firstColumn: number,
    private readonly loss: Loss,
    private readonly offsets: Float64Array,
    private readonly weights: Float64Array,
  ) {}

  evaluate(x: Float64Array, into: Float64Array): number {
    const { resident, firstColumn } = this
    if (resident.holder !== this) resident.holdSum(this, this.offsets, this.weights)
    copyBothIn(resident, x, into, firstColumn)
    const sum = resident.fusedSum(this.loss)
    copyOut(resident.into, into, firstColumn)
    return sum
  }
}

export class SimdBilinear implements Bilinear {
  constructor(private readonly resident: Resident) {}

  evaluate(x: Float64Array, y: Float64Array, bx: Float64Array, bty: Float64Array): void {
    const { resident } = this
    const { into } = resident
    resident.holder = this
    copyIn(resident.x, x, 0)
    copyIn(resident.weights, y, 0)
    for (let j = 0; j < into.length; j++) into[j] = 0
    resident.bilinear()
    copyOut(resident.out, bx, 0)
    copyOut(into, bty, 0)
  }
}

export class SimdHalfSpaces implements HalfSpaces {
  private readonly inTurn: Int32Array

  constructor(
    private readonly resident: Resident,
    private readonly bounds: Float64Array,
  ) {
    this.inTurn = Int32Array.from(bounds.keys())
  }

  sweep(x: Float64Array, order = this.inTurn): number {
    const { resident } = this
    if (resident.holder !== this) {
      resident.holder = this
      resident.offsets.set(this.bounds)
    }
    resident.order.set(order)
    copyIn(resident.x, x, 0)
    const moves = resident.sweep(order.length)
    if (moves > 0) copyOut(resident.x, x, 0)
    return moves
  }

  violations(x: Float64Array, out: Float64Array): void {
    const { resident, bounds } = this
    const products = resident.out
    copyIn(resident.x, x, 0)
    resident.multiply()
    for (let i = 0; i < bounds.length; i++) out[i] = products[i] - bounds[i]
  }
}
