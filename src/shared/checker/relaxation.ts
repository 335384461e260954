import { filled, scaleMatrix, type Block } from '../numeric/arithmetic'
import { bottomOf, CompensatedSums, exactly, type Enclosed } from '../numeric/enclosed'
import { addTransposed } from '../numeric/enclosed-products'
import { dense, identity, type SparseMatrix } from '../numeric/matrix'
import { sizeOfProduct } from '../numeric/outward'
import type { Lifted, LiftedNode, LiftedRows } from './lifting'
import { addMinorants, type Minorant } from './minorants'
import { tangentOf, type Touch } from './tangents'
import { encloseSum, type Values } from './values'

/** heights + Σ block · (v − center), which at every feasible v is at most 0, equal to 0, or at most the cost. */
export interface Rows {
  relation: '<=' | '==' | 'cost'
  blocks: Block[]
  /** Where the coefficients are uncertain there is one block, and this is the radius of each of its values. */
  radii?: Float64Array
  heights: Enclosed
  /** The constraint that they come from, and its entry for the first row. */
  source?: { constraint: number; index: number }
}

/** Makes rows that hold on a lifted problem, all about one center. */
export class Relaxation {
  readonly center: Float64Array
  /** The tilt plus whatever of the cost was lifted. */
  readonly linearCost: Minorant | null
  private readonly exactCenter: Enclosed

  /** In a game, `tilt` · z is the coupling with the other player's point, and a part of the cost. */
  constructor(
    readonly lifted: Lifted,
    readonly values: Values,
    readonly tilt: Enclosed | null = null,
  ) {
    this.center = new Float64Array(lifted.columns)
    this.center.set(values.box.mid)
    for (const { node, args, result } of lifted.nodes) {
      node.args.forEach((arg, k) => this.center.set(values.of(arg).mid, args[k]))
      this.center.set(values.ofNode(node).mid, result)
    }
    this.exactCenter = exactly(this.center)
    this.linearCost = tilt || lifted.cost ? this.encloseLinearCost() : null
  }

  linearRows({ relation, blocks, offset, constraint }: LiftedRows): Rows {
    const heights = encloseSum(
      offset,
      blocks.map((block) => [block, this.exactCenter]),
    )
    return { relation, blocks, heights, source: constraint === null ? undefined : { constraint, index: 0 } }
  }

  /** tangent(arguments) − atom ≤ 0, for each entry of a lifted atom. */
  tangentRows({ node, args, result }: LiftedNode, touch: Touch): Rows {
    const { intercepts, slopes } = tangentOf(node, touch)
    const perEntry = node.atom.entrywise ? 1 : node.args[0].size
    const [starts, indices, values, radii]: number[][] = [[0], [], [], []]
    const heights = new CompensatedSums(node.size)
    intercepts.forEach((intercept, i) => {
      const include = (column: number, slope: number, radius: number): void => {
        if (slope === 0 && radius === 0) return
        indices.push(column)
        values.push(slope)
        radii.push(radius)
        heights.addProduct(i, slope, this.center[column])
        heights.widen(i, sizeOfProduct(radius, this.center[column]))
      }
      // A tangent that overflows gives way to the row 0 ≤ 0.
      if (Number.isFinite(intercept)) {
        slopes.forEach(({ mid, radius }, k) => {
          for (let j = i * perEntry; j < (i + 1) * perEntry; j++) include(args[k] + j, mid[j], radius[j])
        })
        include(result + i, -1, 0)
        heights.add(i, intercept)
      }
      starts.push(indices.length)
    })
    const matrix: SparseMatrix = {
      kind: 'sparse',
      rows: node.size,
      columns: this.center.length,
      starts: Int32Array.from(starts),
      indices: Int32Array.from(indices),
      values: Float64Array.from(values),
    }
    const blocks = [{ matrix, firstColumn: 0 }]
    return { relation: '<=', blocks, radii: Float64Array.from(radii), heights: heights.enclose() }
  }

  /** slope · operand − atom ≤ 0, for each operand of an atom that is the largest of such pieces. Nothing is rounded. */
  pieceRows({ node, args, result }: LiftedNode): Rows[] {
    const { size } = node.args[0]
    const atom = {
      matrix: node.atom.entrywise ? scaleMatrix(identity(size), -1) : filled(size, 1, -1),
      firstColumn: result,
    }
    return (node.atom.linearPieces?.(node.parameter, size) ?? []).flatMap((slope) =>
      args.map((firstColumn) => {
        const blocks = [{ matrix: scaleMatrix(identity(size), slope), firstColumn }, atom]
        return this.linearRows({ relation: '<=', blocks, offset: new Float64Array(size), constraint: null })
      }),
    )
  }

  /** The row of a minorant of a constraint's entry. */
  constraintRow(minorant: Minorant, source: Rows['source']): Rows {
    return { ...rowOf(minorant), relation: '<=', source }
  }

  /** The cost's row, from a minorant of all of it that is neither lifted nor the tilt; without one, nothing else is left. */
  costRow(minorant?: Minorant): Rows {
    const { linearCost } = this
    const whole = minorant && linearCost ? addMinorants(minorant, linearCost) : (minorant ?? linearCost)!
    return { ...rowOf(whole), relation: 'cost' }
  }

  private encloseLinearCost(): Minorant {
    const { lifted, tilt, exactCenter } = this
    const [height, slope] = [1, lifted.cost ? lifted.columns : lifted.dimension].map(
      (size) => new CompensatedSums(size),
    )
    if (tilt) {
      height.addDot(0, tilt, exactCenter)
      slope.addEach(tilt)
    }
    if (lifted.cost) {
      height.addEach(this.linearRows({ ...lifted.cost, relation: '<=', constraint: null }).heights)
      for (const block of lifted.cost.blocks) addTransposed(slope, block, exactly(Float64Array.of(1)))
    }
    return { height: bottomOf(height.enclose()), slope: slope.enclose() }
  }
}

const rowOf = ({ height, slope }: Minorant): Omit<Rows, 'relation'> => ({
  blocks: [{ matrix: dense(1, slope.mid.length, slope.mid), firstColumn: 0 }],
  radii: slope.radius,
  heights: exactly(Float64Array.of(height)),
})
