import { parseFormula, type Syntax } from './syntax'

const GREEK = new Set(
  'alpha beta gamma delta epsilon zeta eta theta kappa lambda mu nu xi pi rho sigma tau phi chi psi omega'.split(' '),
)

const OPERATORS: Record<string, string> = { '<=': '\\le', '>=': '\\ge', '==': '=', '.*': '\\odot' }

const norm = (e: string, mark: string): string => `\\left\\lVert ${e}\\right\\rVert${mark}`

/** Functions of one argument that have a notation of their own. */
const NOTATIONS = new Map<string, (e: string) => string>([
  ['abs', (e) => `\\left\\lvert ${e}\\right\\rvert`],
  ['pos', (e) => `\\left(${e}\\right)_+`],
  ['sqrt', (e) => `\\sqrt{${e}}`],
  ['norm', (e) => norm(e, '_2')],
  ['norm1', (e) => norm(e, '_1')],
  ['norm2', (e) => norm(e, '_2')],
  ['normInf', (e) => norm(e, '_\\infty')],
  ['sumSquares', (e) => norm(e, '_2^2')],
])

/** The grammar allows only letters, digits and _ in a name, so _ is all that needs escaping. */
const escapeName = (name: string): string => name.replaceAll('_', '\\_')

function nameOf(name: string): string {
  if (GREEK.has(name)) return `\\${name}`
  if (/^[a-zα-ω]$/iu.test(name)) return name
  return `\\textit{${escapeName(name)}}`
}

function numberOf(text: string): string {
  const [digits, exponent] = text.toLowerCase().split('e')
  if (exponent === undefined) return digits
  return `${digits === '1' ? '' : `${digits} \\cdot `}10^{${Number(exponent)}}`
}

const bare = (syntax: Syntax): string => latexOf(syntax.kind === 'Group' ? syntax.children[0] : syntax)

const isWord = ({ kind, text, children }: Syntax): boolean =>
  kind === 'Name'
    ? text.length > 1 && !GREEK.has(text)
    : ['Index', 'Transpose', 'Power'].includes(kind) && isWord(children[0])

/** A longer dividend is set beside its fraction, where it can wrap. */
const LONGEST_NUMERATOR = 30

function productOf({ children, operators }: Syntax): string {
  return operators.reduce((left, operator, k) => {
    const factor = children[k + 1]
    if (operator === '/' && children[k].to - children[0].from > LONGEST_NUMERATOR)
      return `\\frac{1}{${bare(factor)}} ${left}`
    if (operator === '/') return `\\frac{${k === 0 ? bare(children[0]) : left}}{${bare(factor)}}`
    const right = latexOf(factor)
    // Side by side, 2·3 would read as 23, a·−b as a difference, and two words as one.
    const runsTogether = /^{*[\d.+-]/.test(right) || isWord(children[k]) || isWord(factor)
    return `${left} ${OPERATORS[operator] ?? (runsTogether ? '\\cdot' : '\\,')} ${right}`
  }, latexOf(children[0]))
}

function callOf(name: string, args: string[]): string {
  const notation = NOTATIONS.get(name)
  if (notation && args.length === 1) return notation(args[0])
  if (name === 'norm' && args.length === 2)
    return norm(args[0], `_{${/^\\textit{(inf|Inf|Infinity)}$/.test(args[1]) ? '\\infty' : args[1]}}`)
  if (name === 'hypot') return `\\sqrt{${args.map((e) => `\\left(${e}\\right)^2`).join(' + ')}}`
  if (name === 'dot') return `\\left\\langle ${args.join(', ')}\\right\\rangle`
  return `\\operatorname{${escapeName(name)}}\\left(${args.join(', ')}\\right)`
}

function latexOf(syntax: Syntax): string {
  const { kind, text, operators, children } = syntax
  if (kind === 'Product') return productOf(syntax)
  if (kind === 'Power') {
    const base = latexOf(children[0])
    return `{${children[0].kind === 'Number' && base.includes('^') ? `(${base})` : base}}^{${bare(children[1])}}`
  }
  const parts = children.map(latexOf)
  switch (kind) {
    case 'Number':
      return numberOf(text)
    case 'Name':
      return nameOf(text)
    case 'Call':
      return callOf(text, parts)
    case 'List':
      return `\\left[${parts.join(', ')}\\right]`
    case 'Group':
      return `\\left(${parts[0]}\\right)`
    case 'Index':
      return `{${parts[0]}}_{${parts.slice(1).join(',')}}`
    case 'Range':
      return parts.join('{:}')
    case 'All':
      return '{:}'
    case 'Transpose':
      return `{${parts[0]}}^{\\top}`
    case 'Signed':
      return operators[0] + parts[0]
    default:
      return parts.reduce((left, right, k) => `${left} ${OPERATORS[operators[k - 1]] ?? operators[k - 1]} ${right}`)
  }
}

/** A formula or a constraint in LaTeX. */
export const typeset = (text: string): string => latexOf(parseFormula({ text, field: 'formula' }))
