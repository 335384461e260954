import type { FormulaSource } from './source'
import { parseFormula, type Syntax } from './syntax'

/** The terms that charge the squared excess of each comparison in a constraint; none for simplex(x). */
export function penaltiesFor(source: FormulaSource): string[] {
  const { children, operators } = parseFormula(source)
  const textOf = ({ from, to }: Syntax): string => source.text.slice(from, to).replace(/\s+/g, ' ')
  const minus = (a: Syntax, b: Syntax): string => {
    if (b.kind === 'Signed' && b.operators[0] === '-') return `${textOf(a)} + ${textOf(b.children[0])}`
    return `${textOf(a)} - ${b.kind === 'Sum' ? `(${textOf(b)})` : textOf(b)}`
  }
  return operators.map((operator, k) => {
    const [small, large] = operator === '>=' ? [children[k + 1], children[k]] : [children[k], children[k + 1]]
    return operator === '==' ? `w*sumSquares(${minus(small, large)})` : `w*sumSquares(pos(${minus(small, large)}))`
  })
}

/** How to move those terms into the objective, as a clause. */
export const describePenalty = (penalties: string[], sign: number): string =>
  sign > 0
    ? `add ${penalties.join(' + ')} to the objective, with a large weight w`
    : `take ${penalties.join(' + ')} off the objective, with a large weight w`
