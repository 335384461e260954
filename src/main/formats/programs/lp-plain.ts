import type { LpTokens } from './lp-tokens'

const MIRRORED: Record<string, string> = { '<=': '>=', '>=': '<=', '=': '=' }

/** Terms by the text of their variables, such as "v0" or "v0 * v1". */
type Terms = Map<string, number>

interface Sum {
  linear: Terms
  constant: number
  /** The terms of […]/2. */
  quadratic: Terms
}

const add = (terms: Terms, key: string, factor: number): Terms => terms.set(key, (terms.get(key) ?? 0) + factor)
const signed = (value: number): string =>
  `${value < 0 ? '-' : '+'}${String(Math.abs(value)).replace('Infinity', 'inf')}`
const written = (terms: Terms): string => Array.from(terms, ([key, factor]) => `${signed(factor)} ${key}`).join('\n')

/**
 * Checks an LP file and writes it again in the plainest form. HiGHS gives no place for a fault, and without a word it
 * drops a constant left of a relation, a repeated term of the objective, or all of it after "Minimise", and takes the
 * "inf" of "inflow" for a number. So terms are collected here, and variables become v0, v1, … and rows r0, r1, ….
 */
export class PlainLp {
  readonly text: string
  readonly variables = new Map<string, number>()
  readonly rowNames: string[] = []
  private readonly lines: string[] = []

  constructor(private readonly tokens: LpTokens) {
    if (!/^m/i.test(tokens.text)) tokens.expect('Minimize or Maximize', 'section', 'minimize')
    this.objective(tokens.expect('Minimize or Maximize', 'section'))
    // HiGHS takes each section once.
    const sections = new Map<string, string[]>()
    while (!tokens.accept('section', 'end')) {
      const [name, readEntry] = this.section()
      if (!sections.has(name)) sections.set(name, [])
      while (tokens.kind !== 'section' && tokens.kind !== 'end') sections.get(name)!.push(...readEntry())
    }
    if (tokens.kind !== 'end') throw tokens.refusal('There is more after End.')
    this.text = [...this.lines, ...[...sections].flat(2), 'end'].join('\n')
  }

  private objective(sense: string): void {
    this.tokens.accept('label')
    const { linear, constant, quadratic } = this.sum()
    this.lines.push(/^max/i.test(sense) ? 'max' : 'min', `obj: ${written(linear)}`)
    if (quadratic.size > 0) this.lines.push(`+ [ ${written(quadratic)} ] / 2`)
    if (constant !== 0) this.lines.push(signed(constant))
  }

  private section(): [string, () => string[]] {
    const { tokens } = this
    if (tokens.kind === 'section' && /^(m|sos)/i.test(tokens.text))
      throw tokens.refusal('Subgrad takes one objective, and no special ordered sets.')
    const keyword = tokens.expect('+, −, a section such as Subject To, or End', 'section').toLowerCase()
    if (keyword.startsWith('bound')) return ['bounds', () => this.bound()]
    if (/^s[ut.]/.test(keyword)) return ['st', () => this.constraint()]
    return [/^(bin|semi)/.exec(keyword)?.[0] ?? 'gen', () => [this.variable()]]
  }

  private constraint(): string[] {
    const { tokens } = this
    const name = tokens.accept('label')?.slice(0, -1).trim() ?? `c${this.rowNames.length + 1}`
    let body = this.sum()
    const sides: [string, number][] = []
    if (body.linear.size === 0 && body.quadratic.size === 0) {
      sides.push([MIRRORED[this.relation()], body.constant])
      body = this.sum()
    }
    if (body.quadratic.size > 0) throw tokens.refusal('HiGHS reads no quadratic constraints. Write an experiment file.')
    if (sides.length === 0 || tokens.kind === 'relation') sides.push([this.relation(), this.number()])
    if (body.linear.size === 0) throw tokens.refusal('The constraint that ends here has no variable.')
    return sides.map(([relation, limit]) => {
      return `r${this.rowNames.push(name) - 1}: ${written(body.linear)} ${relation} ${signed(limit - body.constant)}`
    })
  }

  private bound(): string[] {
    const { tokens } = this
    const sides: string[] = []
    if (tokens.kind !== 'name') {
      const limit = signed(this.number())
      sides.push(`${MIRRORED[this.relation()]} ${limit}`)
    }
    const variable = this.variable()
    if (sides.length === 0 && tokens.accept('name', 'free')) sides.push('free')
    else if (sides.length === 0 || tokens.kind === 'relation') sides.push(`${this.relation()} ${signed(this.number())}`)
    return sides.map((side) => `${variable} ${side}`)
  }

  private sum(): Sum {
    const { tokens } = this
    const sum: Sum = { linear: new Map(), constant: 0, quadratic: new Map() }
    const isEmpty = tokens.kind === 'section'
    for (let sign = isEmpty ? 0 : this.sign() || 1; sign; sign = this.sign()) {
      if (tokens.accept('symbol', '[')) {
        this.squares(sum.quadratic, sign)
        continue
      }
      const hasFactor = tokens.kind === 'number'
      const factor = hasFactor ? sign * this.number() : sign
      if (!hasFactor || tokens.accept('symbol', '*') || tokens.kind === 'name') add(sum.linear, this.variable(), factor)
      else sum.constant += factor
    }
    return sum
  }

  private squares(terms: Terms, outerSign: number): void {
    const { tokens } = this
    for (let sign = this.sign() || 1; sign; sign = this.sign()) {
      const factor = outerSign * sign * (tokens.kind === 'number' ? this.number() : 1)
      const first = this.variable()
      const isSquare = tokens.accept('symbol', '^')
      if (isSquare) tokens.expect('the power 2', 'number', '2')
      else tokens.expect('^ 2 or *', 'symbol', '*')
      const second = isSquare ? first : this.variable()
      add(terms, first === second ? `${first} ^ 2` : [first, second].sort().join(' * '), factor)
    }
    tokens.expect(']', 'symbol', ']')
    if (tokens.kind === 'relation') return
    tokens.expect('/ 2', 'symbol', '/')
    tokens.expect('/ 2', 'number', '2')
  }

  /** The product of the signs that come next, or 0 if none does. */
  private sign(): number {
    for (let sign = 0; ;) {
      if (this.tokens.accept('symbol', '-')) sign = -sign || -1
      else if (this.tokens.accept('symbol', '+')) sign ||= 1
      else return sign
    }
  }

  private number(): number {
    const sign = this.sign() || 1
    const text = this.tokens.expect('a number', 'number')
    return sign * (/^inf/i.test(text) ? Infinity : Number(text))
  }

  private relation(): string {
    const text = this.tokens.expect('+, −, <=, >= or =', 'relation')
    return `${/[<>]/.exec(text)?.[0] ?? ''}=`
  }

  private variable(): string {
    const name = this.tokens.expect('a variable', 'name')
    if (!this.variables.has(name)) this.variables.set(name, this.variables.size)
    return `v${this.variables.get(name)}`
  }
}
