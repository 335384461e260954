import { STEP_RULES } from '../experiment/schema'
import { suggestion } from '../base/text'
import { refusalAt, type FormulaSource } from './source'
import { parseExpression, type Syntax } from './syntax'

type Evaluate = (t: number, g: number) => number

export interface StepFormula {
  usesTime: boolean
  usesGradient: boolean
  evaluate: Evaluate
}

const OF_ONE = new Map<string, (a: number) => number>([
  ['sqrt', Math.sqrt],
  ['log', Math.log],
  ['log2', Math.log2],
  ['log10', Math.log10],
  ['exp', Math.exp],
  ['abs', Math.abs],
  ['floor', Math.floor],
  ['ceil', Math.ceil],
  ['pos', (a) => Math.max(a, 0)],
])

const OF_TWO = new Map<string, (a: Evaluate, b: Evaluate) => Evaluate>([
  ['+', (a, b) => (t, g) => a(t, g) + b(t, g)],
  ['-', (a, b) => (t, g) => a(t, g) - b(t, g)],
  ['*', (a, b) => (t, g) => a(t, g) * b(t, g)],
  ['/', (a, b) => (t, g) => a(t, g) / b(t, g)],
  ['^', (a, b) => (t, g) => a(t, g) ** b(t, g)],
  ['min', (a, b) => (t, g) => Math.min(a(t, g), b(t, g))],
  ['max', (a, b) => (t, g) => Math.max(a(t, g), b(t, g))],
])

/** Each operator nests one closure in another, and the stack must hold them. */
const MOST_OPERANDS = 500

function compile(source: FormulaSource, syntax: Syntax, used: Set<string>): Evaluate {
  const { kind, text, operators, children } = syntax
  if (kind === 'Number') {
    const number = Number(text)
    return () => number
  }
  if (kind === 'Name') {
    used.add(text)
    if (text === 't') return (t) => t
    if (text === 'g') return (_, g) => g
    const known = `A step is a number, ${STEP_RULES.join(', ')}, or a formula in t and g.`
    throw refusalAt(source, syntax, `"${text.slice(0, 60)}" is not known. ${known}${suggestion(text, STEP_RULES)}`)
  }
  if (children.length > MOST_OPERANDS) throw refusalAt(source, syntax, `A step has at most ${MOST_OPERANDS} terms.`)
  const args = children.map((child) => compile(source, child, used))
  const [first] = args
  if (kind === 'Group') return first
  if (kind === 'Signed') return operators[0] === '-' ? (t, g) => -first(t, g) : first
  if (['Sum', 'Product', 'Power'].includes(kind) && !operators.includes('@'))
    return args.reduce((a, b, k) => OF_TWO.get(operators[k - 1].replace('.', ''))!(a, b))
  const [ofOne, ofTwo] = [OF_ONE.get(text), OF_TWO.get(text)]
  if (kind === 'Call' && ofOne && args.length === 1) return (t, g) => ofOne(first(t, g))
  if (kind === 'Call' && ofTwo && args.length > 1) return args.reduce((a, b) => ofTwo(a, b))
  const functions = `${[...OF_ONE.keys()].join(', ')} of one number, and min and max of several`
  throw refusalAt(source, syntax, `A step is one number. Its formula may use ${functions}.`)
}

/** A formula in t, the number of the step from 0, and g = ‖ξ_t‖. */
export function compileStepFormula(text: string, field: string): StepFormula {
  const source = { text, field }
  const used = new Set<string>()
  const evaluate = compile(source, parseExpression(source), used)
  return { usesTime: used.has('t'), usesGradient: used.has('g'), evaluate }
}
