import type { Constant, Constants } from '../experiment/result'
import type { ConstantName } from '../experiment/schema'
import type { Problem } from '../problem/problem'

export type Asserted = Partial<Record<ConstantName, number>>

export const whyNoLipschitz = ({ players }: Problem): string =>
  players[0].cost
    ? 'The bound on the subgradients there is past the range of float64.'
    : "Nothing bounds your oracle's subgradients in advance. Assert a value if you can prove one."

/** The constants found so far, each with its source, and for the others the reason why they are missing. */
export class ConstantTable {
  constructor(
    readonly asserted: Asserted,
    readonly constants: Constants = {},
    readonly missing: Partial<Record<ConstantName, string>> = {},
  ) {}

  /** Enters the asserted value, or else the derived one if it is finite. Returns it, or ∞. */
  enter(name: ConstantName, derive: () => number, whyMissing: string, source: Constant['source'] = 'derived'): number {
    const asserted = this.asserted[name]
    const value = asserted ?? derive()
    if (!Number.isFinite(value)) {
      this.missing[name] = whyMissing
      return Infinity
    }
    this.constants[name] = { value, source: asserted === undefined ? source : 'asserted' }
    return value
  }

  /** A constant that is free to choose, and is 1 unless the user chose otherwise. */
  choose(name: ConstantName): number {
    return this.enter(name, () => 1, '')
  }

  copy(): ConstantTable {
    return new ConstantTable(this.asserted, { ...this.constants }, { ...this.missing })
  }
}
