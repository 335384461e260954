import { Refusal } from '../base/refusal'
import { adviceFor } from './advice'
import { add, constant, isConstant, scale, total } from './algebra'
import type { Compiler } from './compiler'
import { requireConvex } from './curvature'
import type { Constraint, Expression, Side } from './expression'
import { checkFinite } from './graph'
import { located, refusalAt } from './source'
import { namesIn, parseFormula, type Syntax } from './syntax'
import { aligned, asVector, describeShape, scalar } from './value'

type BareConstraint = Pick<Constraint, 'relation' | 'expression' | 'part' | 'sides'>
type Operand = Omit<Side, 'isSmaller'>

const NOT_CONVEX =
  'This set is not proved convex, and only a convex set has a retraction that moves no point further from it.'

const MISSPELT: Record<string, string> = {
  '<': 'The set must be closed: write <=.',
  '>': 'The set must be closed: write >=.',
  '=': 'An equality is written ==.',
}

function compared(left: Operand, operator: string, right: Operand, part?: string): BareConstraint {
  const isReversed = operator === '>='
  const [small, large] = isReversed ? [right, left] : [left, right]
  return {
    relation: operator === '==' ? '==' : '<=',
    expression: add(small.expression, scale(large.expression, -1)),
    part,
    sides: [
      { ...left, isSmaller: !isReversed },
      { ...right, isSmaller: isReversed },
    ],
  }
}

function simplexRelations(compiler: Compiler, call: Syntax): BareConstraint[] {
  if (call.children.length < 1 || call.children.length > 2) throw new Refusal('Write simplex(x) or simplex(x, total).')
  const [entries, sum = scalar(1)] = call.children.map((child) => asVector(compiler.compile(child)))
  if (sum.expression.size > 1) throw new Refusal(`The total of a simplex is a scalar, not ${describeShape(sum)}.`)
  const [x, right = '1'] = call.children.map(({ from, to }) => compiler.source.text.slice(from, to))
  const zero = { text: '0', expression: constant(new Float64Array(entries.expression.size)) }
  const summed = { text: `sum(${x})`, expression: total(entries.expression) }
  return [
    compared({ text: x, expression: entries.expression }, '>=', zero, `${x} >= 0`),
    compared(summed, '==', { text: right, expression: sum.expression }, `sum(${x}) == ${right}`),
  ]
}

function comparisons(compiler: Compiler, { children, operators }: Syntax): BareConstraint[] {
  return operators.map((operator, k) => {
    const [left, right] = [children[k], children[k + 1]]
    if (MISSPELT[operator]) throw refusalAt(compiler.source, { from: left.to, to: right.from }, MISSPELT[operator])
    const { expressions } = aligned([compiler.compile(left), compiler.compile(right)])
    const sides = [left, right].map(({ from, to }, side) => ({
      text: compiler.source.text.slice(from, to),
      expression: expressions[side],
    }))
    const part = operators.length > 1 ? compiler.source.text.slice(left.from, right.to) : undefined
    return compared(sides[0], operator, sides[1], part)
  })
}

function check(compiler: Compiler, { relation, expression }: BareConstraint): void {
  checkFinite(expression, relation === '==')
  const { offset } = expression.affine
  const fails = (value: number): boolean => (relation === '==' ? value !== 0 : value > 0)
  if (offset.includes(NaN) || offset.includes(Infinity) || (isConstant(expression) && offset.some(fails)))
    throw new Refusal('No point satisfies this, so the set is empty.')
  const demand =
    relation === '=='
      ? `${NOT_CONVEX} Both sides of == must be affine.`
      : `${NOT_CONVEX} The smaller side must be convex, and the larger concave.`
  const sides: Expression[] = relation === '==' ? [expression, scale(expression, -1)] : [expression]
  for (const side of sides) requireConvex(compiler, side, demand)
}

/** One constraint of the user's, as one relation for each comparison in it. Those without variables are left out. */
export function compileConstraint(compiler: Compiler, labels: Record<string, string[]> = {}): Constraint[] {
  const { source } = compiler
  const root = parseFormula(source)
  return located(source, root, () => {
    const [first] = root.children
    const isSimplex = root.children.length === 1 && first.kind === 'Call' && first.text === 'simplex'
    if (root.children.length === 1 && !isSimplex) {
      const advice = first.kind === 'Call' ? adviceFor(first.text) : undefined
      throw new Refusal(`A constraint needs <=, >= or ==, or is simplex(x).${advice ?? ''}`)
    }
    const relations = isSimplex ? simplexRelations(compiler, first) : comparisons(compiler, root)
    relations.forEach((relation) => check(compiler, relation))
    const candidates = namesIn(root).flatMap(({ text }) => (Object.hasOwn(labels, text) ? [labels[text]] : []))
    return relations
      .filter(({ expression }) => !isConstant(expression))
      .map((relation) => ({
        ...relation,
        ...source,
        labels: candidates.find((names) => names.length === relation.expression.size),
      }))
  })
}
