import { createFusedSum } from '../numeric/kernels'
import { toDense } from '../numeric/matrix'
import type { FusedSum } from '../numeric/operators'
import { isConstant } from './algebra'
import type { Expression, Part } from './expression'
import { plainTermsOf } from './stacking'
import { Tape } from './tape'

const ONE = Float64Array.of(1)

/** A scalar as sums that have a one-pass kernel, and the rest. */
interface Split {
  fused: FusedSum[]
  rest: Tape | null
  constant: number
}

function fuse({ weights, node }: Part): FusedSum | null {
  const { kernel } = node.atom
  const { matrix, firstColumn, offset } = node.args[0].affine
  return kernel ? createFusedSum(kernel, node.parameter, matrix, firstColumn, offset, toDense(weights).values) : null
}

/** Values and subgradients of an expression, in float64. */
export class Evaluator {
  readonly inexactness = 0
  private whole?: Tape
  private split?: Split

  constructor(private readonly expression: Expression) {}

  /** The entries at x, in an array that the next call reuses. */
  values(x: Float64Array): Float64Array {
    return (this.whole ??= new Tape(this.expression)).values(x)
  }

  /** After `values`: adds Σ weights_i · (a subgradient of entry i) to `into`. */
  addSubgradient(weights: Float64Array, into: Float64Array): void {
    this.whole!.addSubgradient(weights, into)
  }

  /** For a scalar: returns the value, and adds a subgradient to `into`. */
  evaluate(x: Float64Array, into: Float64Array): number {
    const { fused, rest, constant } = (this.split ??= this.splitUp())
    let value = constant
    if (rest) {
      value = rest.values(x)[0]
      rest.addSubgradient(ONE, into)
    }
    for (let k = 0; k < fused.length; k++) value += fused[k].evaluate(x, into)
    return value
  }

  private splitUp(): Split {
    const { expression } = this
    const plain = plainTermsOf(expression)
    const kernels = expression.parts.map((part) => (plain.has(part) ? fuse(part) : null))
    const rest = { ...expression, parts: expression.parts.filter((_, k) => !kernels[k]) }
    return {
      fused: kernels.filter((kernel) => kernel !== null),
      rest: isConstant(rest) ? null : new Tape(rest),
      constant: expression.affine.offset[0],
    }
  }
}
