import { greatest } from 'd3-array'
import { STEP_RULES } from '../experiment/schema'
import { suggestion } from '../base/text'
import { BINARY, NEGATION, UNARY, type Binary, type Span, type Unary } from './scalar-functions'
import { refusalAt, type FormulaSource } from './source'
import { parseExpression, type Syntax } from './syntax'

interface Term {
  evaluate(t: number, g: number): number
  /** Holds every value for t and g in these intervals. */
  enclose(t: Span, g: Span): Span
}

/** A number for each step: a formula in t, the number of the step from 0, and g, the size of a subgradient. */
export interface StepFormula extends Term {
  usesTime: boolean
  usesGradient: boolean
}

/** What the formula gives, for messages, and the names that may stand in its place. */
export interface Quantity {
  subject: string
  names: readonly string[]
}

const STEP: Quantity = { subject: 'A step', names: STEP_RULES }

/** Each operator nests one closure in another, and the stack must hold them. */
const MOST_OPERANDS = 500
/** The search for a formula's largest value ends within this share of a value that it takes. */
const TIGHTNESS = 1e-3

const unary = ({ at, over }: Unary, { evaluate, enclose }: Term): Term => ({
  evaluate: (t, g) => at(evaluate(t, g)),
  enclose: (t, g) => over(enclose(t, g)),
})

const binary = ({ at, over }: Binary, a: Term, b: Term): Term => ({
  evaluate: (t, g) => at(a.evaluate(t, g), b.evaluate(t, g)),
  enclose: (t, g) => over(a.enclose(t, g), b.enclose(t, g)),
})

function compile(source: FormulaSource, syntax: Syntax, quantity: Quantity, used: Set<string>): Term {
  const { kind, text, operators, children } = syntax
  const { subject, names } = quantity
  if (kind === 'Number') {
    const number = Number(text)
    return { evaluate: () => number, enclose: () => [number, number] }
  }
  if (kind === 'Name') {
    used.add(text)
    if (text === 't') return { evaluate: (t) => t, enclose: (t) => t }
    if (text === 'g') return { evaluate: (_, g) => g, enclose: (_, g) => g }
    const known = `${subject} is ${['a number', ...names].join(', ')}, or a formula in t and g.`
    throw refusalAt(source, syntax, `"${text.slice(0, 60)}" is not known. ${known}${suggestion(text, names)}`)
  }
  if (children.length > MOST_OPERANDS) throw refusalAt(source, syntax, `${subject} has at most ${MOST_OPERANDS} terms.`)
  const args = children.map((child) => compile(source, child, quantity, used))
  const [first] = args
  if (kind === 'Group') return first
  if (kind === 'Signed') return operators[0] === '-' ? unary(NEGATION, first) : first
  if (['Sum', 'Product', 'Power'].includes(kind) && !operators.includes('@'))
    return args.reduce((a, b, k) => binary(BINARY.get(operators[k - 1].replace('.', ''))!, a, b))
  const [ofOne, ofTwo] = [UNARY.get(text), BINARY.get(text)]
  if (kind === 'Call' && ofOne && args.length === 1) return unary(ofOne, first)
  if (kind === 'Call' && ofTwo && args.length > 1) return args.reduce((a, b) => binary(ofTwo, a, b))
  const functions = `${[...UNARY.keys()].join(', ')} of one number, and min and max of several`
  throw refusalAt(source, syntax, `${subject} is one number. Its formula may use ${functions}.`)
}

export function compileStepFormula(text: string, field: string, quantity = STEP): StepFormula {
  const source = { text, field }
  const used = new Set<string>()
  const term = compile(source, parseExpression(source), quantity, used)
  return { usesTime: used.has('t'), usesGradient: used.has('g'), ...term }
}

/** The steps to try a formula at before a run: each one up to 10⁶, and from there on steps 0.01% apart. */
export const nextStepToTry = (t: number): number => t + (t < 1e6 ? 1 : Math.floor(t / 1e4))

/**
 * At least the largest value for whole t and real g in these intervals. Intervals overstate a formula that names a
 * variable twice, as g/(1 + g) does, so the piece with the highest top is halved, at most `halvings` times.
 */
export function largestValue(formula: StepFormula, times: Span, slopes: Span, halvings: number): number {
  let taken = 0
  const pieceOf = (t: Span, g: Span): { t: Span; g: Span; top: number } => {
    for (const time of t) for (const slope of g) taken = Math.max(taken, formula.evaluate(time, slope) || 0)
    const [, top] = formula.enclose(t, g)
    return { t, g, top: Number.isNaN(top) ? Infinity : top }
  }
  const pieces = new Set([pieceOf(times, slopes)])
  for (let round = 0; ; round++) {
    const highest = greatest(pieces, ({ top }) => top)!
    const { t, g, top } = highest
    if (round === halvings || top <= taken * (1 + TIGHTNESS)) return Math.max(top, 0)
    pieces.delete(highest)
    if (formula.usesTime && t[0] < t[1] && (round % 2 === 0 || !formula.usesGradient)) {
      const middle = Math.min(Math.floor(Math.sqrt((t[0] + 1) * t[1])), t[1] - 1)
      pieces.add(pieceOf([t[0], middle], g)).add(pieceOf([middle + 1, t[1]], g))
    } else {
      const middle = g[1] < Infinity ? (g[0] + g[1]) / 2 : 2 * g[0] + 1
      pieces.add(pieceOf(t, [g[0], middle])).add(pieceOf(t, [middle, g[1]]))
    }
  }
}
