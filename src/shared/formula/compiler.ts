import { largestEntry } from '../numeric/arithmetic'
import { fromRows } from '../numeric/matrix'
import { Refusal } from '../base/refusal'
import { countOf, suggestion } from '../base/text'
import { concatenate, isConstant } from './algebra'
import { NO_MATRIX_VARIABLES } from '../experiment/schema'
import { adviceFor, RANGE_IS_NOT_PYTHONS } from './advice'
import { FUNCTIONS, yieldsToNames } from './functions'
import type { Graph } from './graph'
import { entriesBetween, entriesOf, indexValue, type Subscript } from './indexing'
import { addValues, divideValues, multiplyAsArrays, multiplyEntries, multiplyValues } from './operators'
import { raiseValue, scaleValue } from './operators'
import { located, unknownNameReason, type FormulaSource } from './source'
import type { Syntax } from './syntax'
import { asVector, isMatrix, scalar, transposeValue, vector, type Value } from './value'

/** The user's own variables and data come before these. */
const NUMBERS = new Map([
  ['Inf', Infinity],
  ['inf', Infinity],
  ['Infinity', Infinity],
  ['pi', Math.PI],
  ['π', Math.PI],
])

/** Turns the syntax of one formula into values. Equal pieces of text become one object, and are computed once. */
export class Compiler {
  private readonly ids = new Map<string, number>()
  private readonly syntaxIds = new Map<Syntax, number>()
  private readonly values = new Map<string, Value>()

  constructor(
    readonly source: FormulaSource,
    private readonly names: Map<string, Value>,
    readonly graph: Graph,
  ) {}

  /** `end` is what that word stands for inside a subscript. */
  compile(syntax: Syntax, end?: number): Value {
    const key = `${this.idOf(syntax)} ${end}`
    let value = this.values.get(key)
    if (!value) {
      value = located(this.source, syntax, () => this.evaluate(syntax, end))
      const hasNaN = isMatrix(value) ? Number.isNaN(largestEntry(value)) : value.expression.affine.offset.includes(NaN)
      located(this.source, syntax, () => {
        if (hasNaN) throw new Refusal('This has no value: it gives "not a number".')
      })
      this.values.set(key, value)
      if (!isMatrix(value) && !this.graph.written.has(value.expression))
        this.graph.written.set(value.expression, syntax)
    }
    return value
  }

  private idOf(syntax: Syntax): number {
    if (syntax.kind === 'Group') return this.idOf(syntax.children[0])
    if (!this.syntaxIds.has(syntax)) {
      const key = [syntax.kind, syntax.text, syntax.operators, syntax.children.map((child) => this.idOf(child))].join(
        ' ',
      )
      if (!this.ids.has(key)) this.ids.set(key, this.ids.size)
      this.syntaxIds.set(syntax, this.ids.get(key)!)
    }
    return this.syntaxIds.get(syntax)!
  }

  private evaluate(syntax: Syntax, end?: number): Value {
    const { kind, text, operators, children } = syntax
    if (kind === 'Number') return scalar(Number(text))
    if (kind === 'Name') return text === 'end' && end !== undefined ? scalar(end) : this.lookUp(text)
    if (kind === 'Index') {
      const subscripts = children.slice(1).map((child) => this.subscript(child))
      return indexValue(this.compile(children[0], end), subscripts)
    }
    if (kind === 'Call') this.checkCall(syntax)
    const args = children.map((child) => this.compile(child, end))
    this.graph.span = syntax
    switch (kind) {
      case 'Call':
        return FUNCTIONS.get(text)!.apply(this.graph, args)
      case 'List':
        return children.every((child) => child.kind === 'List') ? matrixOf(args) : listOf(args)
      case 'Transpose':
        return transposeValue(args[0])
      case 'Signed':
        return scaleValue(args[0], operators[0] === '-' ? -1 : 1)
      case 'Sum':
        return addValues(args.map((arg, k) => (operators[k - 1] === '-' ? scaleValue(arg, -1) : arg)))
      case 'Power':
        return raiseValue(this.graph, args[0], args[1])
      case 'Product':
        return args.reduce((product, factor, k) => this.multiply(product, operators[k - 1], factor))
      default:
        return args[0]
    }
  }

  private multiply(a: Value, operator: string, b: Value): Value {
    if (operator === '/') return divideValues(this.graph, a, b)
    if (operator === '@') return multiplyAsArrays(this.graph, a, b)
    return (operator === '.*' ? multiplyEntries : multiplyValues)(this.graph, a, b)
  }

  private lookUp(name: string): Value {
    const value = this.names.get(name)
    if (value) return value
    if (NUMBERS.has(name)) return scalar(NUMBERS.get(name)!)
    const indexed = /^(.*?)_?(\d+)$/.exec(name)
    let hint = suggestion(name, this.names.keys())
    if (indexed && this.names.has(indexed[1])) hint = ` An entry is written ${indexed[1]}[${indexed[2]}].`
    if (name === 'e') hint = ' A power of Euler’s number is written exp(…).'
    if (FUNCTIONS.has(name)) hint = ` The function is written ${FUNCTIONS.get(name)!.signature}.`
    throw new Refusal(unknownNameReason(name) + hint)
  }

  private checkCall({ text, children }: Syntax): void {
    const { signature, optionalArguments = 0 } = FUNCTIONS.get(text) ?? {}
    const name = text.slice(0, 60)
    if (this.names.has(text) && yieldsToNames(text))
      throw new Refusal(
        `There is no function "${name}" here, since the experiment gives that name to its own data or variable. ` +
          `Write ${name}[…] for an entry, or ${name}*(…) for a product${signature ? `; or rename it to use ${signature}` : ''}.`,
      )
    if (!signature)
      throw new Refusal(
        `There is no function "${name}" for formulas.${adviceFor(text) ?? suggestion(text, FUNCTIONS.keys())}`,
      )
    const most = signature.includes('…') ? Infinity : signature.split(',').length
    if (children.length > most || children.length < (most < Infinity ? most - optionalArguments : 1))
      throw new Refusal(`This has ${countOf(children.length, 'argument')}, but it is written ${signature}.`)
  }

  private subscript(syntax: Syntax): Subscript {
    // Whoever writes @ or ** may expect Python's slices.
    if (syntax.kind === 'Range' && /@|\*\*/.test(this.source.text)) this.graph.warnings.push(RANGE_IS_NOT_PYTHONS)
    return (length) =>
      located(this.source, syntax, () => {
        const entries = (part: Syntax): Int32Array => entriesOf(this.compile(part, length), length)
        if (syntax.kind === 'All') return new Int32Array(length).map((_, i) => i)
        if (syntax.kind === 'Range') return entriesBetween(entries(syntax.children[0]), entries(syntax.children[1]))
        return entries(syntax)
      })
  }
}

const listOf = (items: Value[]): Value => vector(concatenate(items.map((item) => asVector(item).expression)))

function matrixOf(items: Value[]): Value {
  const rows = items.map((item) => asVector(item).expression)
  if (!rows.every(isConstant)) throw new Refusal(`A matrix may hold only data. ${NO_MATRIX_VARIABLES}`)
  if (rows.some((row) => row.size !== rows[0].size)) throw new Refusal('The rows of this matrix differ in length.')
  return fromRows(rows.map((row) => row.affine.offset))
}
