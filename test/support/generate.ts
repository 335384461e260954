import { Random } from '@shared/numeric/random'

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

  /** A vector whose entries are convex. */
  entries(x, size, rows, depth) {
    const u = () => this.affine(x, size, rows)
    const inner = () => (depth > 0 ? this.entries(x, size, rows, depth - 1) : u())
    return this.pick([
      u,
      () => `abs(${u()})`,
      () => `pos(${inner()})`,
      () => `huber(${u()}, ${this.number(0.2, 2)})`,
      () => `pinball(${u()}, ${this.number(0, 1)})`,
      () => `logistic(${inner()})`,
      () => `exp(0.3*${u()})`,
      () => `${u()}^2`,
      () => `pos(${inner()})^1.5`,
      () => `max(${inner()}, ${inner()}, -0.2)`,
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
        () => `${this.pick(['sum', 'mean', 'max', 'logSumExp'])}(${e()})`,
        () => `${this.pick(['norm1', 'norm2', 'normInf', 'sumSquares'])}(${this.pick([u, () => `pos(${e()})`])()})`,
        () => `sumLargest(${e()}, 2)`,
      ])()
    return Array.from({ length: this.pick([1, 1, 2]) }, () => `${this.number(0.1, 2)}*${term()}`).join(' + ')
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
    if (setting === 'bounded')
      return { variables: { x: size }, data, minimize: this.convex('x', size), subjectTo: setOf('x', size) }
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
