import { INEQUALITY_MET } from '../../numeric/tolerances/sets'
import { clear, dot, norm } from '../../numeric/vector'
import type { Frame } from '../frame'
import { sizeOfTerms } from './active-set'
import type { Inequalities } from './inequalities'

/** Finds the inequality that a point violates most, passing over what is only the rounding of its own terms. */
export class ViolationSearch {
  /** After `worst`: the unit normal of that half-space or cut, and the size of each variable. */
  readonly normal: Float64Array
  readonly sizes: Float64Array
  /** Its level: normal · x ≤ level. */
  level = 0
  /** The share of its terms by which an inequality may be missed. */
  readonly share: number
  private ceiling = 0

  constructor(
    private readonly inequalities: Inequalities,
    private readonly frame: Frame,
  ) {
    this.normal = new Float64Array(frame.units.length)
    this.sizes = new Float64Array(frame.units.length)
    this.share = frame.isEven ? INEQUALITY_MET.even : INEQUALITY_MET.uneven
  }

  /** After `worst`: by how much its inequality may be missed. */
  tolerance(): number {
    return Math.min(this.ceiling, this.share * sizeOfTerms(this.normal, this.sizes))
  }

  /**
   * The largest distance beyond a half-space or cut; 0 if each is within `leniency` times its tolerance, which is at
   * most `ceiling`. The point came from `start`, whose rounding counts too where the units are even.
   */
  worst(point: Float64Array, start: Float64Array, ceiling: number, leniency: number): number {
    const { normal, sizes, inequalities, frame } = this
    const { lower, upper } = inequalities.box.outerBounds
    for (let j = 0; j < point.length; j++)
      sizes[j] = Math.abs(point[j]) + frame.units[j] + (frame.isEven ? Math.abs(start[j]) : 0)
    this.ceiling = ceiling
    const most = leniency * ceiling
    const share = leniency * this.share
    const least = Math.min(most, share * frame.leastUnit)
    let worst = least
    let index = -1
    clear(normal)

    const violations = inequalities.violations(point)
    for (let i = 0; i < violations.length; i++)
      if (violations[i] > worst && (violations[i] > most || violations[i] > share * inequalities.sizeOfRow(i, sizes)))
        worst = violations[(index = i)]
    if (index >= 0) {
      inequalities.normals.addRow(index, 1, normal)
      this.level = inequalities.levels[index]
    }

    index = -1
    for (let j = 0; j < point.length; j++) {
      const violation = Math.max(lower[j] - point[j], point[j] - upper[j])
      if (!(violation > worst && violation > Math.min(most, share * sizes[j]))) continue
      worst = violation
      index = j
    }
    if (index >= 0) {
      normal.fill(0)[index] = point[index] > upper[index] ? 1 : -1
      this.level = normal[index] > 0 ? upper[index] : -lower[index]
    }

    for (const piece of inequalities.nonlinear) {
      const depth = piece.depth(point)
      if (!(depth > worst)) continue
      const length = norm(piece.subgradient)
      if (depth <= most && depth * length <= share * piece.sizeOfCut(sizes)) continue
      worst = depth
      normal.fill(0)
      for (let k = 0; k < piece.columns.length; k++) normal[piece.columns[k]] = piece.subgradient[k] / length
      this.level = dot(normal, point) - depth
    }
    return worst > least ? worst : 0
  }
}
