import { entriesOf, type LiftedNode } from '../checker/lifting'
import type { Relaxation, Rows } from '../checker/relaxation'
import { evaluateNode } from '../checker/tangents'
import { lowerMedian } from '../conic/sizes'
import { largestMagnitude } from '../numeric/vector'

/**
 * Tangents at these distances from the center, as shares of the argument's size. A pair at ±h lets a program tilt the
 * slope by about h, at a cost of h².
 */
const PROBES = [1e-3, 1e-6, 1]
/** Probes of an atom of a whole vector stop when their rows have so many entries, or have read so many. */
const MOST_PROBE_ENTRIES = 2e4
const MOST_PROBE_WORK = 3e6

const argumentsIn = ({ node, args }: LiftedNode, point: Float64Array): Float64Array[] =>
  args.map((first) => point.slice(first, first + node.args[0].size))

/** Tangents of the lifted atoms: first around the center, and then wherever a program's solution falls below them. */
export class OuterTangents {
  /** For each atom and entry, the slopes that it has a tangent with. */
  private readonly seen = new Map<LiftedNode, Set<string>>()

  constructor(private readonly relaxation: Relaxation) {}

  /** Both sides of each kink, and the other atoms' tangents at the center. */
  atCenter(): Rows[] {
    return this.relaxation.lifted.nodes.flatMap((lifted) => {
      const { atom, parameter, size } = lifted.node
      const kink = atom.kink?.(parameter)
      if (!kink) return this.touch(lifted, argumentsIn(lifted, this.relaxation.center))
      const entries = Array.from({ length: size }, (_, i) => i)
      return [kink.left, kink.right].map((slope) =>
        this.relaxation.tangentRows(lifted, { slopes: new Float64Array(size).fill(slope) }, entries),
      )
    })
  }

  /** Tangents around the center. They find the other pieces of a maximum, and the neighbouring slopes of a curve. */
  nearCenter(): Rows[] {
    return this.curved().flatMap((lifted) => {
      const args = argumentsIn(lifted, this.relaxation.center)
      const sizes = args[0].map((_, i) => Math.max(...args.map((arg) => Math.abs(arg[i]))))
      if (!lifted.node.atom.entrywise) return this.probeEntries(lifted, args, largestMagnitude(sizes) || 1)
      const usual = lowerMedian(sizes) || 1
      return [...PROBES, ...PROBES.map((share) => -share)].flatMap((share) =>
        args.flatMap((arg, k) => {
          const moved = arg.map((u, i) => u + share * Math.max(sizes[i], usual))
          return this.touch(lifted, args.with(k, moved))
        }),
      )
    })
  }

  /** Tangents that cut off center + step: there, and on the way there. */
  against(step: Float64Array): Rows[] {
    const { center } = this.relaxation
    const along = (share: number): Float64Array => center.map((value, j) => value + share * step[j])
    const [point, between] = [along(1), along(1 / 16)]
    return this.curved().flatMap((lifted) => {
      const { mid, radius } = evaluateNode(lifted.node, argumentsIn(lifted, point)).values
      const isBelow = (i: number): boolean =>
        !(point[lifted.result + i] >= mid[i] - 4 * radius[i]) || mid[i] === Infinity
      return [point, between].flatMap((at) => this.touch(lifted, argumentsIn(lifted, at), isBelow))
    })
  }

  private curved(): LiftedNode[] {
    return this.relaxation.lifted.nodes.filter(({ node }) => !node.atom.kink)
  }

  private probeEntries(lifted: LiftedNode, [arg]: Float64Array[], size: number): Rows[] {
    const order = Array.from(arg.keys()).sort((i, j) => arg[j] - arg[i])
    const found: Rows[] = []
    let [entries, work] = [0, 0]
    for (const share of PROBES)
      for (const i of order)
        for (const sign of [1, -1]) {
          if (entries > MOST_PROBE_ENTRIES || (work += arg.length) > MOST_PROBE_WORK) return found
          const rows = this.touch(lifted, [arg.with(i, arg[i] + sign * share * size)])
          entries += entriesOf(rows)
          found.push(...rows)
        }
    return found
  }

  /** The tangents at these arguments that are wanted, finite and new. */
  private touch(lifted: LiftedNode, args: Float64Array[], isWanted: (entry: number) => boolean = () => true): Rows[] {
    const { node } = lifted
    const { intercepts, slopes } = evaluateNode(node, args)
    if (!this.seen.has(lifted)) this.seen.set(lifted, new Set())
    const seen = this.seen.get(lifted)!
    const keyOf = (i: number): string =>
      node.atom.entrywise
        ? `${i} ${slopes.map(({ mid }) => mid[i]).join()}`
        : String(slopes[0].mid.reduce((hash, slope, j) => hash + (slope === 0 ? 0 : slope * Math.sin(j + 1)), 0))
    const isNew = (key: string): boolean => seen.size < seen.add(key).size
    const entries = Array.from(intercepts.keys()).filter(
      (i) => isWanted(i) && Number.isFinite(intercepts[i]) && isNew(keyOf(i)),
    )
    return entries.length > 0 ? [this.relaxation.tangentRows(lifted, { args }, entries)] : []
  }
}
