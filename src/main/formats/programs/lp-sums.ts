import type { LpTokens } from './lp-tokens'

/** Variables are given by their numbers among the names that have been met. */
export interface Sum {
  linear: Map<number, number>
  constant: number
  /** The terms of […]/2. */
  quadratic: { pair: number[]; factor: number }[]
}

/** Reads the sums, numbers and variables of an LP file. */
export class LpSums {
  /** In the order of their first mention. */
  readonly names = new Map<string, number>()

  constructor(private readonly tokens: LpTokens) {}

  /** It is empty before a section or a relation. */
  sum(): Sum {
    const { tokens } = this
    const sum: Sum = { linear: new Map(), constant: 0, quadratic: [] }
    const isEmpty = tokens.kind === 'section' || tokens.kind === 'relation'
    for (let sign = isEmpty ? 0 : this.sign() || 1; sign; sign = this.sign()) {
      if (tokens.accept('symbol', '[')) {
        sum.quadratic = sum.quadratic.concat(this.products(sign))
        continue
      }
      const hasFactor = tokens.kind === 'number'
      const factor = hasFactor ? sign * this.number() : sign
      if (!hasFactor || tokens.accept('symbol', '*') || tokens.kind === 'name') {
        const variable = this.variable()
        sum.linear.set(variable, (sum.linear.get(variable) ?? 0) + factor)
      } else {
        sum.constant += factor
      }
    }
    return sum
  }

  number(): number {
    const sign = this.sign() || 1
    const text = this.tokens.expect('a number', 'number')
    return sign * (/^inf/i.test(text) ? Infinity : Number(text))
  }

  variable(): number {
    const name = this.tokens.expect('a variable', 'name')
    if (!this.names.has(name)) this.names.set(name, this.names.size)
    return this.names.get(name)!
  }

  private products(outerSign: number): Sum['quadratic'] {
    const { tokens } = this
    const terms: Sum['quadratic'] = []
    for (let sign = this.sign() || 1; sign; sign = this.sign()) {
      const factor = outerSign * sign * (tokens.kind === 'number' ? this.number() : 1)
      const first = this.variable()
      const isSquare = tokens.accept('symbol', '^')
      if (isSquare) tokens.expect('the power 2', 'number', '2')
      else tokens.expect('^ 2 or *', 'symbol', '*')
      terms.push({ pair: [first, isSquare ? first : this.variable()], factor })
    }
    tokens.expect(']', 'symbol', ']')
    if (tokens.kind === 'relation') return terms
    tokens.expect('/ 2', 'symbol', '/')
    tokens.expect('/ 2', 'number', '2')
    return terms
  }

  /** The product of the signs that come next, or 0 if none does. */
  private sign(): number {
    for (let sign = 0; ;) {
      if (this.tokens.accept('symbol', '-')) sign = -sign || -1
      else if (this.tokens.accept('symbol', '+')) sign ||= 1
      else return sign
    }
  }
}
