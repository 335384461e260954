import type { Atom } from './atoms/atom'
import { negativeEntropy } from './atoms/entropy'
import { valueAt } from './atoms/values'
import { identity } from '../numeric/matrix'
import { CONTINUATION_SHARE } from '../numeric/tolerances/formula'
import { largestEntry } from '../numeric/arithmetic'
import { largestMagnitude } from '../numeric/vector'
import { Refusal } from '../base/refusal'
import { add, columnSpan, constant, forEachWeight, isAffine, isConstant } from './algebra'
import { linear, ofNode, rewrite, scaleEntries } from './algebra'
import { Enclosure, rangeOnWholeSpace } from './enclosure'
import type { Affine, Alteration, AtomNode, Expression, Provenance } from './expression'
import { before, columnsOf, misplacedParameter } from './parameters'
import { relativeEntropy } from './relative-entropy'
import type { FormulaSource, TextSpan } from './source'

/** The minimiser has the columns before `split`, the maximiser those up to `variables`, and the parameters those up to `end`. */
export interface Columns {
  split: number
  variables: number
  end: number
}

/** left .* right, for two linear maps. In an expression its entries are extra columns, after all others. */
export interface Pairing {
  firstColumn: number
  left: Expression
  right: Expression
}

const NOT_CONVEX_PRODUCT =
  "A product of two expressions in the variables is not proved convex. Write e^2 for e*e, sumSquares(e) for e'*e, " +
  "and quadForm(x, Q) for x'*Q*x."

export function checkFinite({ affine, parts }: Expression, offsetsToo = true): void {
  const sizes = [affine.matrix, ...parts.map(({ weights }) => weights)].map(largestEntry)
  if (offsetsToo) sizes.push(largestMagnitude(affine.offset))
  if (!sizes.every(Number.isFinite))
    throw new Refusal('A number here is infinite or undefined. Infinity may stand only as one side of an inequality.')
}

const withoutOffset = (expression: Expression): Expression =>
  linear(expression.affine.matrix, expression.affine.firstColumn)

const endOf = ({ firstColumn, matrix }: Affine): number => firstColumn + matrix.columns

/** Makes the nodes of one formula: each only once, and only where the composition rules prove it convex. */
export class Graph {
  readonly enclosure = new Enclosure(rangeOnWholeSpace)
  /** Where each node was first written. */
  readonly spans = new Map<AtomNode, TextSpan>()
  /** Where each expression was first written. */
  readonly written = new Map<Expression, TextSpan>()
  /** The arguments that stand for a quadForm with a changed matrix. */
  readonly alterations = new Map<Expression, Alteration>()
  readonly warnings: string[] = []
  /** The products of the maximiser's variables with the minimiser's. */
  readonly pairings: Pairing[] = []
  /** The products of variables with parameters. */
  readonly coefficients: Pairing[] = []
  /** The piece of the formula that is being compiled. */
  span: TextSpan = { from: 0, to: 0 }
  private readonly nodes = new Map<Expression, AtomNode[]>()
  private nextColumn: number

  constructor(
    readonly columns: Columns,
    readonly source: FormulaSource = { text: '', field: '' },
  ) {
    this.nextColumn = columns.end
  }

  /** 0 or 1 for an expression in one player's variables alone; a constant is the first player's. */
  playerOf(expression: Expression): number | undefined {
    const { split, variables, end } = this.columns
    const withoutParameters = (affine: Affine): Affine => (endOf(affine) > end ? affine : before(affine, variables))
    const span = columnSpan(end > variables ? rewrite(expression, withoutParameters) : expression)
    if (!span || span.to <= split) return 0
    return span.from >= split && span.to <= variables ? 1 : undefined
  }

  /** The place of the function that is being compiled, with this argument. */
  originOf(argument: Expression): Provenance {
    const { source, span } = this
    const { from, to } = this.written.get(argument) ?? span
    return { source, span, argument: source.text.slice(from, to).replace(/\s+/g, ' ') }
  }

  /** A function with a domain is continued from near 0, until the constraints have been read. */
  apply(atom: Atom, args: Expression[], parameter = 0): Expression {
    const fault = atom.checkParameter?.(parameter, args[0].size)
    if (fault) throw new Refusal(`In ${atom.name}, ${fault}.`)
    const size = atom.entrywise ? args[0].size : 1
    if (args.every(isConstant)) {
      const values = args.map((arg) => arg.affine.offset)
      return constant(valueAt(atom.evaluate, values, parameter, size))
    }
    if (atom.domain) parameter = CONTINUATION_SHARE
    const siblings = this.nodes.get(args[0]) ?? []
    const isSame = (other: AtomNode): boolean =>
      other.atom === atom &&
      other.parameter === parameter &&
      other.args.length === args.length &&
      other.args.every((arg, k) => arg === args[k])
    let node = siblings.find(isSame)
    if (!node) {
      const origin = atom.domain && this.originOf(args[0])
      node = { atom, args, parameter, size, origin, alteration: this.alterations.get(args[0]) }
      this.check(node)
      this.nodes.set(args[0], [...siblings, node])
      this.spans.set(node, this.span)
    }
    return ofNode(node)
  }

  /** The entrywise product of two expressions of one size. */
  multiply(a: Expression, b: Expression): Expression {
    if (isConstant(a)) return scaleEntries(b, a.affine.offset)
    if (isConstant(b)) return scaleEntries(a, b.affine.offset)
    const uLogU = (u: Expression): Expression => this.apply(negativeEntropy, [u])
    const entropy = relativeEntropy(a, b, uLogU) ?? relativeEntropy(b, a, uLogU)
    if (entropy) return entropy
    const { split, variables, end } = this.columns
    if (end > variables && endOf(a.affine) > variables) return this.multiplyByParameters(a, b)
    if (end > variables && endOf(b.affine) > variables) return this.multiplyByParameters(b, a)
    if (split === variables) throw new Refusal(NOT_CONVEX_PRODUCT)
    const players = [a, b].map((factor) => this.playerOf(factor))
    if (players[0] !== undefined && players[0] === players[1]) throw new Refusal(NOT_CONVEX_PRODUCT)
    if (players.includes(undefined) || !isAffine(a) || !isAffine(b))
      throw new Refusal("A product in a game must be of two affine expressions, one in each player's variables.")
    const [minimiser, maximiser] = (players[0] === 0 ? [a, b] : [b, a]).map(withoutOffset)
    // (u + p)(v + q) = uv + q(u + p) + pv
    const crossTerms = [scaleEntries(a, b.affine.offset), scaleEntries(withoutOffset(b), a.affine.offset)]
    return add(this.pair(this.pairings, maximiser, minimiser), ...crossTerms)
  }

  /** (u + Vp) .* b = u .* b + Vp .* b(0) + Vp .* (b − b(0)), for an affine b without parameters. */
  private multiplyByParameters(a: Expression, b: Expression): Expression {
    const { variables, end } = this.columns
    if (!isAffine(a) || !isAffine(b) || endOf(a.affine) > end || endOf(b.affine) > variables) throw misplacedParameter()
    const ofParameters = linear(columnsOf(a.affine, variables, end), variables)
    return add(
      this.multiply({ ...a, affine: before(a.affine, variables) }, b),
      scaleEntries(ofParameters, b.affine.offset),
      this.pair(this.coefficients, withoutOffset(b), ofParameters),
    )
  }

  private pair(pairings: Pairing[], left: Expression, right: Expression): Expression {
    const firstColumn = this.nextColumn
    pairings.push({ firstColumn, left, right })
    this.nextColumn += left.size
    return linear(identity(left.size), firstColumn)
  }

  private check(node: AtomNode): void {
    node.args.forEach((arg) => checkFinite(arg))
    const { split, variables, end } = this.columns
    if (this.coefficients.length > 0 && node.args.some(({ affine }) => endOf(affine) > end)) throw misplacedParameter()
    if (split < variables && this.playerOf(ofNode(node)) === undefined)
      throw new Refusal(
        "This function mixes both players' variables, so it is not proved convex in one and concave in the other. " +
          'In a game they may meet only in a product of two affine expressions.',
      )
    if (node.args.every(isAffine)) return
    if (node.atom.domain)
      throw new Refusal(
        `In ${node.atom.name}, the argument must be affine, so that its sign can be proved. ${node.atom.domain.advice}`,
      )
    const slopes = this.enclosure.slopesOf(node)
    node.args.forEach((arg, k) =>
      forEachWeight(arg, (i, _, weight) => {
        if (weight > 0 ? slopes[k].lower[i] >= 0 : slopes[k].upper[i] <= 0) return
        throw new Refusal(
          'This is not proved convex or concave. A convex function may take an affine argument, a convex one where ' +
            'it rises, or a concave one where it falls; for min it is the other way round. If the argument is ' +
            'convex and only its excess over 0 matters, put pos(…) around it.',
        )
      }),
    )
  }
}
