import { isAffine, nodesOf } from '../formula/algebra'
import type { AtomNode, Expression } from '../formula/expression'
import { Tape, type Substitution } from '../formula/tape'
import { uniformIntervals } from '../numeric/intervals'
import { clear, copy } from '../numeric/vector'
import type { Oracle } from '../problem/oracle'
import type { ErrorDirection } from './injection'
import type { NumberFormat } from './number-formats'

const ONE = Float64Array.of(1)
const MOST_HALVINGS = 60

/** Gives affine minorants of a convex function: adds the slope of one to `into`, and returns its height at x. */
export type Minorants = Pick<Oracle, 'evaluate'>

/** The minorant that the atoms pick when their arguments are altered. It is valid whatever they are given. */
class TapeMinorants implements Minorants {
  constructor(readonly tape: Tape) {}

  evaluate(x: Float64Array, into: Float64Array): number {
    const value = this.tape.values(x)[0]
    return value + this.tape.addSubgradient(ONE, into)
  }
}

export function roundedMinorants(cost: Expression, format: NumberFormat | null): TapeMinorants {
  const round: Substitution | undefined = format ? (values) => format.roundAll(values) : undefined
  return new TapeMinorants(new Tape(cost, () => round))
}

/** A convex argument keeps the minorant valid only under a slope that is not negative. */
function takesAnyArguments({ atom, args, parameter }: AtomNode): boolean {
  const slopes = atom.slopes(
    args.map(({ size }) => uniformIntervals(size, -Infinity, Infinity)),
    parameter,
  )
  return args.every((arg, k) => isAffine(arg) || slopes[k].lower.every((slope) => slope >= 0))
}

/** Each argument of an atom of `cost` that may have a kink → the same argument in `rounded`. */
export function twinArguments(cost: Expression, rounded: Expression): Map<Expression, Expression> {
  const unused = nodesOf(rounded)
  const twins = new Map<Expression, Expression>()
  const nodes = nodesOf(cost)
  const unsafe = new Set(nodes.filter((node) => !takesAnyArguments(node)).flatMap(({ args }) => args))
  for (const { atom, args, parameter } of nodes) {
    const isTwin = (other: AtomNode): boolean =>
      other.atom === atom && other.args.length === args.length && other.args[0].size === args[0].size
    const index = unused.findIndex(isTwin)
    const [twin] = index < 0 ? [] : unused.splice(index, 1)
    if (twin && !atom.curvature?.(parameter)) args.forEach((arg, k) => unsafe.has(arg) || twins.set(arg, twin.args[k]))
  }
  return twins
}

/** Minorants of the exact cost on the pieces that the rounded data picks. `computed` is the slope from that data. */
export class RoundedDataMinorants implements Minorants {
  readonly computed: Float64Array
  private readonly device: TapeMinorants
  private readonly exact: TapeMinorants

  constructor(cost: Expression, rounded: Expression, format: NumberFormat | null, dimension: number) {
    this.computed = new Float64Array(dimension)
    this.device = roundedMinorants(rounded, format)
    const twins = twinArguments(cost, rounded)
    const substitutionOf = (argument: Expression): Substitution | undefined => {
      const entries = twins.has(argument) ? this.device.tape.entriesOf(twins.get(argument)!) : undefined
      return entries && ((values) => copy(values, entries))
    }
    this.exact = new TapeMinorants(new Tape(cost, substitutionOf))
  }

  evaluate(x: Float64Array, into: Float64Array): number {
    clear(this.computed)
    this.device.evaluate(x, this.computed)
    return this.exact.evaluate(x, into)
  }
}

/** Δ-subgradients: the slope at another point, which is moved closer until it misses f(x) by at most Δ. */
export class DisplacedMinorants {
  private readonly probe: Float64Array
  private readonly trial: Float64Array
  private reach: number

  /** With an `optimum` the other point is first tried there. Otherwise it is up to `farthest` away, against `aim`. */
  constructor(
    private readonly minorants: Minorants,
    private readonly aim: ErrorDirection,
    private readonly farthest: number,
    dimension: number,
    private readonly optimum?: Float64Array,
  ) {
    this.probe = new Float64Array(dimension)
    this.trial = new Float64Array(dimension)
    this.reach = farthest
  }

  /** Overwrites `slope` and returns the minorant's height at x, or returns NaN if no other point will do. */
  replace(x: Float64Array, value: number, slope: Float64Array, inexactness: number): number {
    const { probe, trial, optimum } = this
    if (optimum) copy(probe, optimum)
    else {
      const direction = this.aim.next(x, slope)
      // Starting from twice the last distance that served keeps the search to about two tries.
      this.reach = Math.min(2 * this.reach, this.farthest)
      for (let i = 0; i < x.length; i++) probe[i] = x[i] - this.reach * direction[i]
    }
    for (let halvings = 0; halvings < MOST_HALVINGS; halvings++) {
      clear(trial)
      let height = this.minorants.evaluate(probe, trial)
      for (let i = 0; i < x.length; i++) height += trial[i] * (x[i] - probe[i])
      if (value - height <= inexactness && height < Infinity) {
        copy(slope, trial)
        return height
      }
      for (let i = 0; i < x.length; i++) probe[i] = (probe[i] + x[i]) / 2
      this.reach = Math.max(this.reach / 2, this.farthest * Number.EPSILON)
    }
    return NaN
  }
}
