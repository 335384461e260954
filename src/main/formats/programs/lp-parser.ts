import { LpSums, type Sum } from './lp-sums'
import type { LpTokens } from './lp-tokens'
import { newColumn, Triplets, type Column, type Interval, type Program } from './program'

type Relation = '<=' | '>=' | '='
type Limits = Partial<Pick<Interval, 'lower' | 'upper'>>
type Section = 'constraints' | 'bounds' | 'general' | 'binary' | 'semi'

const MIRRORED: Record<Relation, Relation> = { '<=': '>=', '>=': '<=', '=': '=' }
const SECTIONS: [RegExp, Section][] = [
  [/^s[ut.]/i, 'constraints'],
  [/^bound/i, 'bounds'],
  [/^(gen|int)/i, 'general'],
  [/^bin/i, 'binary'],
  [/^semi/i, 'semi'],
]

const limitsOf = (relation: Relation, limit: number): Limits => ({
  ...(relation !== '<=' && { lower: limit }),
  ...(relation !== '>=' && { upper: limit }),
})

/** Reads a file in CPLEX's LP format. */
export class LpParser {
  private readonly sums: LpSums
  private readonly rows: (Interval & Pick<Sum, 'linear'>)[] = []
  private readonly bounds = new Map<number, Limits>()
  /** The variables that each section mentions. */
  private readonly mentioned = Object.fromEntries(SECTIONS.map(([, name]) => [name, new Set<number>()]))

  constructor(private readonly tokens: LpTokens) {
    this.sums = new LpSums(tokens)
  }

  parse(): Program {
    const { tokens } = this
    if (!/^m/i.test(tokens.text)) tokens.expect('Minimize or Maximize', 'section', 'minimize')
    const maximize = /^max/i.test(tokens.expect('Minimize or Maximize', 'section'))
    tokens.accept('label')
    const objective = this.sums.sum()
    while (!tokens.accept('section', 'end')) {
      const section = this.section()
      while (tokens.kind !== 'section' && tokens.kind !== 'end')
        for (const variable of this.entry(section)) this.mentioned[section].add(variable)
    }
    if (tokens.kind !== 'end') throw tokens.refusal('There is more after End.')
    return this.build(maximize, objective)
  }

  private section(): Section {
    const { tokens } = this
    if (tokens.kind === 'section' && /^(m|sos)/i.test(tokens.text))
      throw tokens.refusal('Subgrad takes one objective, and no special ordered sets.')
    const keyword = tokens.expect('+, −, a section such as Subject To, or End', 'section')
    return SECTIONS.find(([start]) => start.test(keyword))![1]
  }

  /** Reads one entry, and gives its variables. */
  private entry(section: Section): Iterable<number> {
    if (section === 'constraints') return this.constraint()
    return [section === 'bounds' ? this.bound() : this.sums.variable()]
  }

  /** One with two sides gives two rows. */
  private constraint(): Iterable<number> {
    const { tokens, sums } = this
    const name = tokens.accept('label')?.slice(0, -1).trim() ?? `c${this.rows.length + 1}`
    const isEmptyRow = tokens.kind === 'relation'
    let body = sums.sum()
    const sides: [Relation, number][] = []
    if (!isEmptyRow && body.linear.size === 0 && body.quadratic.length === 0) {
      sides.push([MIRRORED[this.relation()], body.constant])
      body = sums.sum()
    }
    if (body.quadratic.length > 0) throw tokens.refusal('For quadratic constraints, write an experiment file.')
    if (sides.length === 0 || tokens.kind === 'relation') sides.push([this.relation(), sums.number()])
    if (sides.length === 2 && sides[0][0] === sides[1][0])
      throw tokens.refusal('The two relations of the constraint that ends here must point the same way.')
    // Otherwise the y of "x >= 2 y" would start the next constraint.
    if (tokens.kind !== 'label' && /^[^<>=]+$/.test(tokens.restOfLine()))
      throw tokens.refusal('Only one number may follow the relation. Move the other terms to the left.')
    for (const [relation, limit] of sides) {
      const limits = limitsOf(relation, limit - body.constant)
      this.rows.push({ name, linear: body.linear, lower: -Infinity, upper: Infinity, ...limits })
    }
    return body.linear.keys()
  }

  private bound(): number {
    const { tokens, sums } = this
    const limit = tokens.kind === 'name' ? undefined : sums.number()
    const left = limit === undefined ? undefined : limitsOf(MIRRORED[this.relation()], limit)
    const variable = sums.variable()
    let right: Limits | undefined
    if (!left && tokens.accept('name', 'free')) right = { lower: -Infinity, upper: Infinity }
    else if (!left || tokens.kind === 'relation') right = limitsOf(this.relation(), sums.number())
    this.bounds.set(variable, { ...this.bounds.get(variable), ...left, ...right })
    return variable
  }

  private relation(): Relation {
    const text = this.tokens.expect('+, −, <=, >= or =', 'relation')
    return `${/[<>]/.exec(text)?.[0] ?? ''}=` as Relation
  }

  private column(name: string, variable: number, cost = 0): Column {
    const { general, binary, semi } = this.mentioned
    const kind = { integer: general.has(variable) || binary.has(variable), semiContinuous: semi.has(variable) }
    const column = { ...newColumn(name), cost, ...this.bounds.get(variable), ...kind }
    if (!binary.has(variable)) return column
    return { ...column, lower: Math.max(column.lower, 0), upper: Math.min(column.upper, 1) }
  }

  private build(maximize: boolean, { linear, quadratic, constant }: Sum): Program {
    // The order of x is part of an experiment's identity, so it is fixed: by section, and within a product as text.
    const inProducts = quadratic.flatMap(({ pair }) => pair.toSorted())
    const inSections = Object.values(this.mentioned).flatMap((variables) => [...variables])
    const order = [...new Set([...linear.keys(), ...inProducts, ...inSections])]
    const position = new Int32Array(order.length)
    order.forEach((variable, j) => (position[variable] = j))
    const names = [...this.sums.names.keys()]
    const [A, Q] = [new Triplets(), new Triplets()]
    this.rows.forEach((row, i) => row.linear.forEach((factor, variable) => A.add(i, position[variable], factor)))
    for (const { pair, factor } of quadratic) {
      const [i, j] = pair.map((variable) => position[variable])
      Q.addWithMirror(i, j, i === j ? factor : factor / 2)
    }
    return {
      maximize,
      columns: order.map((variable) => this.column(names[variable], variable, linear.get(variable))),
      rows: this.rows,
      A: A.build(this.rows.length, order.length),
      Q: Q.build(order.length, order.length),
      constant,
    }
  }
}
