import type { Atom, Operands } from './atoms/atom'
import { createProduct } from '../numeric/kernels'
import { forEachInRow, type Matrix } from '../numeric/matrix'
import type { Product } from '../numeric/operators'
import { clear, copy } from '../numeric/vector'
import { isConstant, nodesOf } from './algebra'
import type { AtomNode, Expression } from './expression'

/** Changes an argument's entries in place, as rounding does. */
export type Substitution = (values: Float64Array) => void

/** One node on the tape. `fresh` are the arguments that no earlier node has computed. */
interface Cell {
  atom: Atom
  operands: Operands
  adjoint: Float64Array
  argumentAdjoints: Float64Array[]
  fresh: Slot[]
}

/** The weights from a node into an expression, as a list of entries. */
class Link {
  private readonly rows: Int32Array
  private readonly columns: Int32Array
  private readonly weights: Float64Array

  constructor(
    matrix: Matrix,
    private readonly cell: Cell,
  ) {
    const count = matrix.values.reduce((sum, value) => sum + Number(value !== 0), 0)
    this.rows = new Int32Array(count)
    this.columns = new Int32Array(count)
    this.weights = new Float64Array(count)
    for (let i = 0, k = 0; i < matrix.rows; i++)
      forEachInRow(matrix, i, (j, weight) => {
        this.rows[k] = i
        this.columns[k] = j
        this.weights[k++] = weight
      })
  }

  addTo(values: Float64Array): void {
    const { rows, columns, weights } = this
    const { out } = this.cell.operands
    for (let k = 0; k < weights.length; k++) values[rows[k]] += weights[k] * out[columns[k]]
  }

  passBack(adjoint: Float64Array): void {
    const { rows, columns, weights } = this
    const into = this.cell.adjoint
    for (let k = 0; k < weights.length; k++) into[columns[k]] += weights[k] * adjoint[rows[k]]
  }
}

/** One expression on the tape, with the derivative of the result by each of its entries. */
class Slot {
  readonly values: Float64Array
  readonly adjoint: Float64Array
  /** What the substitution took off each entry. */
  readonly lost: Float64Array
  private readonly offset: Float64Array
  private readonly product: Product | null
  private readonly links: Link[]

  constructor(
    { size, affine, parts }: Expression,
    cells: Map<AtomNode, Cell>,
    private readonly substitute?: Substitution,
  ) {
    this.values = new Float64Array(size)
    this.adjoint = new Float64Array(size)
    this.lost = new Float64Array(substitute ? size : 0)
    this.offset = affine.offset
    this.product = affine.matrix.columns > 0 ? createProduct(affine.matrix, affine.firstColumn) : null
    this.links = parts.map(({ weights, node }) => new Link(weights, cells.get(node)!))
  }

  forward(x: Float64Array): void {
    const { values, offset, product, links } = this
    if (product) {
      product.multiply(x, values)
      for (let i = 0; i < values.length; i++) values[i] += offset[i]
    } else copy(values, offset)
    for (let k = 0; k < links.length; k++) links[k].addTo(values)
    if (!this.substitute) return
    const { lost } = this
    copy(lost, values)
    this.substitute(values)
    for (let i = 0; i < values.length; i++) lost[i] -= values[i]
  }

  /** Passes the adjoint on and clears it. Returns ⟨adjoint, lost⟩. */
  backward(into: Float64Array): number {
    const { adjoint, lost, links } = this
    this.product?.addTransposed(adjoint, into)
    for (let k = 0; k < links.length; k++) links[k].passBack(adjoint)
    let sum = 0
    for (let i = 0; i < lost.length; i++) sum += adjoint[i] * lost[i]
    clear(adjoint)
    return sum
  }
}

/** Values and subgradients by a forward and a backward pass. `substitutionOf` may change what any atom is given. */
export class Tape {
  private readonly cells: Cell[]
  private readonly root: Slot
  private readonly slots = new Map<Expression, Slot>()

  constructor(expression: Expression, substitutionOf?: (argument: Expression) => Substitution | undefined) {
    const { slots } = this
    const cells = new Map<AtomNode, Cell>()
    for (const node of nodesOf(expression)) {
      const fresh = [...new Set(node.args)].filter((arg) => !slots.has(arg))
      for (const arg of fresh) slots.set(arg, new Slot(arg, cells, substitutionOf?.(arg)))
      const args = node.args.map((arg) => slots.get(arg)!)
      cells.set(node, {
        atom: node.atom,
        operands: {
          args: args.map((slot) => slot.values),
          fixed: node.args.map(isConstant),
          parameter: node.parameter,
          out: new Float64Array(node.size),
        },
        adjoint: new Float64Array(node.size),
        argumentAdjoints: args.map((slot) => slot.adjoint),
        fresh: fresh.map((arg) => slots.get(arg)!),
      })
    }
    this.cells = [...cells.values()]
    this.root = new Slot(expression, cells)
  }

  /** The entries at x, in an array that the next call reuses. */
  values(x: Float64Array): Float64Array {
    const { cells } = this
    for (let c = 0; c < cells.length; c++) {
      const { atom, operands, fresh } = cells[c]
      for (let k = 0; k < fresh.length; k++) fresh[k].forward(x)
      atom.evaluate(operands)
    }
    this.root.forward(x)
    return this.root.values
  }

  /** The array in which `values` leaves what the atom was given for this argument. */
  entriesOf(argument: Expression): Float64Array {
    return this.slots.get(argument)!.values
  }

  /**
   * After `values`: adds Σ weights_i · (a subgradient of entry i) to `into`. With substitutions that is the slope of the
   * minorant that the altered arguments picked; the result is what to add to Σ weights_i · values_i for its height at x.
   */
  addSubgradient(weights: Float64Array, into: Float64Array): number {
    const { cells, root } = this
    copy(root.adjoint, weights)
    let correction = root.backward(into)
    for (let c = cells.length - 1; c >= 0; c--) {
      const { atom, operands, adjoint, argumentAdjoints, fresh } = cells[c]
      atom.addSubgradients(operands, adjoint, argumentAdjoints)
      clear(adjoint)
      for (let k = 0; k < fresh.length; k++) correction += fresh[k].backward(into)
    }
    return correction
  }
}
