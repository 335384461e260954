import type { SyntaxNode } from '@lezer/common'
import { LIMITS } from '../base/limits'
import { Refusal } from '../base/refusal'
import { formatCount } from '../base/text'
import { NO_SEMIDEFINITE } from './advice'
import { formulaParser } from './parser'
import { refusalAt, type FormulaSource, type TextSpan } from './source'

type SyntaxKind =
  | 'Number'
  | 'Name'
  | 'Call'
  | 'List'
  | 'Group'
  | 'Index'
  | 'Range'
  | 'All'
  | 'Transpose'
  | 'Signed'
  | 'Power'
  | 'Product'
  | 'Sum'
  | 'Formula'

export interface Syntax extends TextSpan {
  kind: SyntaxKind
  /** The digits of a number, or the name of a variable or function. */
  text: string
  /** In order, in their ASCII spelling. */
  operators: string[]
  children: Syntax[]
}

/** The leaves that name a variable or data. */
export const namesIn = (syntax: Syntax): Syntax[] =>
  syntax.kind === 'Name' ? [syntax] : syntax.children.flatMap(namesIn)

const strictParser = formulaParser.configure({ strict: true })
const SPELLINGS: Record<string, string> = {
  '−': '-',
  '·': '*',
  '×': '*',
  '≤': '<=',
  '≥': '>=',
  '.^': '^',
  '**': '^',
  './': '/',
}
const TOO_DEEP = `This is nested too deeply. The limit is ${LIMITS.nesting} levels.`
/** A bracket can hold a sum of products of signed powers of indexed calls, each a level of the tree. */
const LEVELS_IN_BRACKET = 6
const TREE_DEPTH = LEVELS_IN_BRACKET * (LIMITS.nesting + 1)

/** Parses a formula or a chain of comparisons; the root's children are the sides. */
export function parseFormula(source: FormulaSource): Syntax {
  const { text, field } = source
  if (text.length > LIMITS.formulaCharacters) {
    const reason = `The formula has ${formatCount(text.length)} characters. The limit is ${formatCount(LIMITS.formulaCharacters)}.`
    throw new Refusal(`${field}: ${reason}`, { field }, reason)
  }
  checkBrackets(source)
  try {
    return convert(source, strictParser.parse(text).topNode, 0)
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error
    throw unexpected(source, Number(/\d+/.exec(error.message)?.[0] ?? 0))
  }
}

/** Parses a formula that must not be a comparison. */
export function parseExpression(source: FormulaSource): Syntax {
  const root = parseFormula(source)
  if (root.children.length === 1) return root.children[0]
  const between = { from: root.children[0].to, to: root.children[1].from }
  throw refusalAt(source, between, 'A comparison is a constraint. Put it under subjectTo.')
}

function checkBrackets(source: FormulaSource): void {
  const open: number[] = []
  const refuse = (at: number, reason: string): Refusal => refusalAt(source, { from: at, to: at + 1 }, reason)
  for (const { 0: bracket, index } of source.text.matchAll(/[()[\]]/g)) {
    if ('(['.includes(bracket)) {
      if (open.push(index) > LIMITS.nesting) throw refuse(index, TOO_DEEP)
    } else if (source.text[open.pop() ?? -1] !== (bracket === ')' ? '(' : '[')) {
      throw refuse(index, `This "${bracket}" has no opening bracket of its kind.`)
    }
  }
  const last = open.pop()
  if (last !== undefined) throw refuse(last, `This "${source.text[last]}" is never closed.`)
}

function unexpected(source: FormulaSource, position: number): Refusal {
  const before = source.text.slice(0, position).trimEnd()
  const rest = source.text.slice(position).trimStart()
  const from = source.text.length - rest.length
  const token = /^(?:[\p{L}\p{N}_]+|.)/su.exec(rest)?.[0]
  if (token === undefined)
    return refusalAt(source, { from, to: from }, before ? 'The formula ends too soon.' : 'The formula is empty.')
  const reason = `"${token.slice(0, 30)}" was not expected here.${hint(before, token)}`
  return refusalAt(source, { from, to: from + token.length }, reason)
}

function hint(before: string, token: string): string {
  if (token === '‖' || (before.endsWith('|') && token.startsWith('_'))) return ' A norm is written norm(e, p).'
  if (/[⪰⪯≽≼]/.test(token) || /^(?:>>|<<)$/.test(before.slice(-1) + token)) return ` ${NO_SEMIDEFINITE}`
  if (/[²³]/.test(token)) return ' A power is written e^2.'
  if (token === '"' || (token === "'" && before.endsWith(',')))
    return ' A formula holds no quoted text. In norm(e, p), p is a number or Inf.'
  if (token === '.' && /[\p{L})\]]$/u.test(before)) return " A transpose is written A', and a function f(e)."
  if (token === ';') return ' A list is written [1, 2], and a matrix [[1, 2], [3, 4]].'
  if (/\[[^,\][()]*[\d.]$/.test(before) && /^\d/.test(token)) return ' Put commas between the entries of a list.'
  if (token === ',') return ' The decimal mark is a point, and each constraint is an entry of its own.'
  if (/[\p{L}\p{N})\]']$/u.test(before) && /^[\p{L}\p{N}(]/u.test(token)) return ' Write * for a product.'
  return ''
}

function convert(source: FormulaSource, node: SyntaxNode, depth: number): Syntax {
  const { from, to } = node
  if (depth > TREE_DEPTH) throw refusalAt(source, { from, to: from + 1 }, TOO_DEEP)
  const deeper = depth + (node.name === 'Bars' ? LEVELS_IN_BRACKET : 1)
  const textOf = (part: TextSpan): string => source.text.slice(part.from, part.to)
  const text = node.firstChild ? '' : textOf(node)
  const syntax: Syntax = { kind: node.name as SyntaxKind, from, to, text, operators: [], children: [] }
  for (let child = node.firstChild; child; child = child.nextSibling) {
    if (child.name === 'FunctionName') syntax.text = textOf(child)
    else if (child.name.endsWith('Op')) syntax.operators.push(SPELLINGS[textOf(child)] ?? textOf(child))
    else syntax.children.push(convert(source, child, deeper))
  }
  if (syntax.kind === 'List' && syntax.children.length === 1) checkSigns(source, syntax.children[0])
  return node.name === 'Bars' ? callOfBars(syntax, node.getChild('Bars') !== null) : syntax
}

/** |e| is abs(e). Nobody means abs(abs(e)) by ||e||, so that is the norm. */
function callOfBars(bars: Syntax, isDouble: boolean): Syntax {
  const [inner] = bars.children
  if (isDouble && inner.text === 'abs') return { ...bars, kind: 'Call', text: 'norm2', children: inner.children }
  return { ...bars, kind: 'Call', text: 'abs' }
}

/** In MATLAB and Julia [1 -2] has two entries. Read as a sum it would be one, which then fits a vector of any size. */
function checkSigns(source: FormulaSource, { kind, children }: Syntax): void {
  for (let k = 1; kind === 'Sum' && k < children.length; k++) {
    const { from } = children[k]
    if (/^\s+\S$/.test(source.text.slice(children[k - 1].to, from)))
      throw refusalAt(
        source,
        { from: from - 1, to: from },
        'This sign could begin a new entry. Put commas between entries, or spaces on both sides of an operator.',
      )
  }
}
