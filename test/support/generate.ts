import { ATOMS } from '@shared/formula/atoms/table'
import { uniformIntervals } from '@shared/numeric/intervals'
import { Random } from '@shared/numeric/random'

/** Parameters that the atom takes with an argument of this size. */
export function parametersOf(atom, size) {
  if (atom.continuation) return [0.05, 1]
  return atom.checkParameter ? [0, 0.3, 1, 1.5, 2, 3].filter((p) => !atom.checkParameter(p, size)) : [0]
}

export const spell = (atom, args, parameter) =>
  atom.spell?.(args, parameter) ??
  `${atom.isNegated ? '-' : ''}${atom.name}(${[...args, ...(atom.checkParameter ? [parameter] : [])].join(', ')})`

/** The atoms that have no domain to keep to. */
const everywhere = (entrywise) => ATOMS.filter((atom) => atom.entrywise === entrywise && !atom.continuation)

/** Seeded problems, written as a user would write them. */
export class Generator {
  readonly data = {}
  private readonly random: Random

  constructor(seed) {
    this.random = new Random(seed, 99)
  }

  pick = (choices) => choices[Math.floor(this.random.uniform() * choices.length)]
  number = (low = -1, high = 1) => Number((low + (high - low) * this.random.uniform()).toFixed(2))
  list = (size, scale = 1) => Array.from({ length: size }, () => scale * this.number())

  name(value) {
    const name = `d${Object.keys(this.data).length}`
    this.data[name] = value
    return name
  }

  matrix = (rows, columns) => this.name(Array.from({ length: rows }, () => this.list(columns)))
  affine = (x, size, rows) => `(${this.matrix(rows, size)}*${x} + ${this.name(this.list(rows))})`

  /** The atom of a vector: of a convex one where it rises, and else of an affine one. */
  private apply(atom, x, size, rows, depth) {
    // Nested cubes are past the reference solver's accuracy.
    const parameter = this.pick(parametersOf(atom, rows).filter((p) => p <= 2))
    const arity = atom.variadic ? this.pick([2, 3]) : 1
    const slopesOn = (lower, upper) =>
      atom.slopes(Array(arity).fill(uniformIntervals(rows, lower, upper)), parameter)[0]
    const u = () => this.affine(x, size, rows)
    const inner = () => (depth >= 0 ? this.entries(x, size, rows, depth) : u())
    let argument = u
    // One that grows as fast as exp would overflow.
    if (slopesOn(0, 20).upper[0] > 1e6) argument = () => `0.3*${u()}`
    else if (slopesOn(-Infinity, Infinity).lower[0] >= 0) argument = inner
    else if (slopesOn(0, Infinity).lower[0] >= 0) argument = this.pick([u, u, () => `pos(${inner()})`])
    const args = Array.from({ length: arity }, (_, k) => (k < 2 ? argument() : '-0.2'))
    return spell(atom, args, parameter)
  }

  /** A vector whose entries are convex. */
  entries(x, size, rows, depth) {
    const u = () => this.affine(x, size, rows)
    const inner = () => (depth > 0 ? this.entries(x, size, rows, depth - 1) : u())
    return this.pick([
      u,
      ...everywhere(true).map((atom) => () => this.apply(atom, x, size, rows, depth - 1)),
      () => `(-min(${u()}, ${u()}))`,
      () => `(${inner()} + ${this.number(0.1, 2)}*${inner()})`,
    ])()
  }

  /** A convex scalar. */
  convex(x, size, depth = 1) {
    const rows = this.pick([2, 3, 6])
    const [u, e] = [() => this.affine(x, size, rows), () => this.entries(x, size, rows, depth)]
    const term = () =>
      this.pick([
        () => `${this.pick(['sum', 'mean'])}(${e()})`,
        () => `${this.pick(['norm1', 'normInf', 'sumSquares'])}(${this.pick([u, () => `pos(${e()})`])()})`,
        ...Array(2).fill(() => this.apply(this.pick(everywhere(false)), x, size, rows, depth)),
      ])()
    return Array.from({ length: this.pick([1, 1, 2]) }, () => `${this.number(0.1, 2)}*${term()}`).join(' + ')
  }

  /** A sum of atoms of bounded curvature, of affine arguments. */
  smooth(x, size, rows = this.pick([2, 6])) {
    const choices = ATOMS.flatMap((atom) =>
      parametersOf(atom, rows).flatMap((p) => (!atom.continuation && atom.curvature?.(p) ? [[atom, p]] : [])),
    )
    const term = () => {
      const [atom, parameter] = this.pick(choices)
      return `${this.number(0.1, 2)}*sum(${spell(atom, [this.affine(x, size, rows)], parameter)})`
    }
    return [term(), this.pick([term(), `${this.number(0.01, 1)}*sumSquares(${x} - 0.3)`])].join(' + ')
  }

  /** A smooth function on any set, or plus kinks in single variables on a box or on the whole space. */
  composite(size, rows?) {
    const { data } = this
    const smooth = this.smooth('x', size, rows)
    const kinked = ATOMS.filter(({ kink }) => kink).map((atom) =>
      spell(atom, ['(x - 0.1)'], parametersOf(atom, 1).at(atom.checkParameter ? 1 : 0)),
    )
    const [minimize, subjectTo] = this.pick([
      () => [smooth, this.simpleSet('x', size)],
      () => [`${smooth} + 0.3*sum(${this.pick(kinked)})`, ['-1 <= x <= 0.8']],
      () => [`${smooth} + 0.5*norm1(x)`, []],
    ])()
    return { variables: { x: size }, data, minimize, subjectTo }
  }

  smoothGame(size) {
    const own = (x, n) => this.pick([() => '0', () => this.smooth(x, n)])()
    const minimize = `${own('x', size)} - (${own('y', 2)}) + dot(y + 0.1, ${this.affine('x', size, 2)})`
    const subjectTo = [...this.simpleSet('x', size), ...this.simpleSet('y', 2)]
    return { variables: { y: 2, x: size }, data: this.data, minimize, maximizeOver: ['y'], subjectTo }
  }

  simpleSet(x, size) {
    const center = this.name(this.list(size))
    return this.pick([
      [`${this.number(-2, 0)} <= ${x} <= ${this.number(0.1, 2)}`],
      [`${this.pick(['norm1', 'norm2', 'normInf'])}(${x} - ${center}) <= ${this.number(0.3, 2)}`],
      [`simplex(${x})`],
    ])
  }

  /** A bounded set with an interior, and no closed-form projection. */
  intersection(x, size) {
    const halfSpaces = `${this.matrix(6, size)}*${x} <= ${this.number(0.1, 0.6)}`
    return [halfSpaces, this.pick([`-1 <= ${x} <= 1.5`, `norm2(${x}) <= 1.2`])]
  }

  problem(setting, size, setOf = (x, n) => this.simpleSet(x, n)) {
    const { data } = this
    if (setting === 'bounded') {
      const [minimize, subjectTo] = [this.convex('x', size), setOf('x', size)]
      const hasLimits = subjectTo.some((text) => /^(-[\d.]+ <= x|simplex)/.test(text))
      const atom = hasLimits && this.pick([false, this.pick(ATOMS.filter(({ continuation }) => continuation))])
      // No lower limit here is below −2.
      const withDomain = atom ? ` + sum(${spell(atom, ['x + 2.1'], 0)})` : ''
      return { variables: { x: size }, data, minimize: minimize + withDomain, subjectTo }
    }
    if (setting === 'unbounded') {
      const minimize = `${this.pick(['norm1', 'norm2'])}(${this.affine('x', size, size + 3)}) + 0.2*pos(${this.convex('x', size, 0)})`
      return { variables: { x: size }, data, minimize, subjectTo: this.pick([[], ['x >= 0'], ['sum(x) <= 1']]) }
    }
    const own = (x, n) => this.pick([() => '0', () => this.convex(x, n, 0)])()
    const minimize = `${own('x', size)} - (${own('y', 2)}) + dot(y + 0.1, ${this.affine('x', size, 2)})`
    return {
      variables: { y: 2, x: size },
      data,
      minimize,
      maximizeOver: ['y'],
      subjectTo: [...setOf('x', size), ...this.simpleSet('y', 2)],
    }
  }
}

export const seeds = (count) => Array.from({ length: count }, (_, k) => k + 1)
