// Problems whose solutions are known in closed form. `truth` has the optimum, each entry of the solution by name, and
// [slack, multiplier] for those rows and bounds where they are unique.
import { Generator } from './generate'

const sum = (values) => values.reduce((total, value) => total + value, 0)
const byName = (values, variable = 'x') =>
  Object.fromEntries(values.map((value, j) => [`${variable}[${j + 1}]`, value]))
const positives = (make, size) => Array.from({ length: size }, () => make.number(0.2, 5))
const scaleOf = (make) => 10 ** make.pick([-6, -3, 0, 0, 0, 2, 5])
const offsetOf = (make) => make.pick([0, 0, 1e3, 1e9])

export const KNOWN_SOLUTIONS: Record<string, (make: Generator) => { problem; truth }> = {
  'a budget shared by logarithms'(make) {
    const [w, budget] = [positives(make, 3), make.pick([600, 1, 0.037, 4.2e6])]
    const x = w.map((each) => (budget * each) / sum(w))
    return {
      problem: {
        variables: { x: 3 },
        maximize: `dot([${w}], log(x))`,
        subjectTo: [`sum(x) <= ${budget}`, `x >= ${budget / 1000}`],
      },
      truth: {
        optimum: sum(w.map((each, j) => each * Math.log(x[j]))),
        entries: byName(x),
        rows: { 'sum(x)': [0, sum(w) / budget] },
      },
    }
  },

  'exponentials beside a constant'(make) {
    const [b, offset] = [positives(make, 2), offsetOf(make)]
    return {
      problem: { variables: { x: 2 }, minimize: `${offset} + sum(exp(x)) - dot([${b}], x)` },
      truth: { optimum: offset + sum(b.map((each) => each - each * Math.log(each))), entries: byName(b.map(Math.log)) },
    }
  },

  'a box, with each entry in its own units'(make) {
    const units = Array.from({ length: 4 }, () => scaleOf(make))
    const c = units.map((unit) => unit * (make.number(-2, 2) + 0.003))
    const w = units.map((unit) => make.number(0.2, 5) / unit ** 2)
    const x = c.map((each, j) => Math.max(-units[j], Math.min(units[j], each)))
    return {
      problem: {
        variables: { x: 4 },
        minimize: 'dot(w, (x - c).^2)',
        subjectTo: ['-u <= x <= u'],
        data: { w, c, u: units },
      },
      truth: {
        optimum: sum(x.map((each, j) => w[j] * (each - c[j]) ** 2)),
        entries: byName(x),
        rows: byName(x.map((each, j) => [units[j] - Math.abs(each), 2 * w[j] * Math.abs(each - c[j])])),
      },
    }
  },

  'a linear program with prices and bounds of all sizes'(make) {
    const [low, price] = [
      [2e9, make.pick([1e-6, 1, 37])],
      [make.pick([1e6, 1]), make.pick([1e-9, 1e-3, 3])],
    ]
    const cap = 2e9 + 150
    return {
      problem: {
        variables: { x: 2 },
        minimize: `dot([${price}], x)`,
        subjectTo: [`x >= [${low}]`, `sum(x) <= ${cap}`],
      },
      truth: {
        optimum: price[0] * low[0] + price[1] * low[1],
        entries: byName(low),
        rows: { ...byName(price.map((each) => [0, each])), 'sum(x)': [150 - low[1], 0] },
      },
    }
  },

  'a linear cost on a ball'(make) {
    const [c, radius] = [positives(make, 3).map((each) => each * make.pick([1, -1, 1e-3])), scaleOf(make)]
    const length = Math.hypot(...c)
    return {
      problem: { variables: { x: 3 }, minimize: `dot([${c}], x)`, subjectTo: [`norm2(x) <= ${radius}`] },
      truth: {
        optimum: -radius * length,
        entries: byName(c.map((each) => (-radius * each) / length)),
        rows: { 'norm2(x)': [0, length] },
      },
    }
  },

  // With A triangular, b follows from the optimality condition 2Aᵀ(b − Ax) = s, for a subgradient s of ‖x‖₁.
  'a lasso with coupled columns'(make) {
    const x = [make.number(0.5, 3), 0, -make.number(0.5, 3) * make.pick([1, 1e-3]), 0]
    const s = x.map((each) => Math.sign(each) || make.number(-0.8, 0.8))
    const A = x.map((_, i) => x.map((_, j) => (j < i ? 0 : j === i ? 1 : make.number())))
    const r = []
    s.forEach((each, j) => r.push(each / 2 - sum(r.map((earlier, i) => A[i][j] * earlier))))
    const b = A.map((row, i) => r[i] + sum(row.map((each, j) => each * x[j])))
    return {
      problem: { variables: { x: 4 }, minimize: 'sumSquares(A*x - b) + norm1(x)', data: { A, b } },
      truth: { optimum: sum(r.map((each) => each ** 2)) + sum(x.map(Math.abs)), entries: byName(x) },
    }
  },

  'least squares with columns that are nearly the same'(make) {
    const [x, tilt] = [positives(make, 2), make.pick([1, 0.1, 0.01])]
    const A = [
      [1, 1],
      [1, 1 + tilt],
      [0, 0],
    ]
    const b = [x[0] + x[1], x[0] + (1 + tilt) * x[1], 1]
    return {
      problem: { variables: { x: 2 }, minimize: 'sumSquares(A*x - b)', subjectTo: ['-10 <= x <= 10'], data: { A, b } },
      truth: { optimum: 1, entries: byName(x) },
    }
  },

  'a minimum as flat as a fourth power'(make) {
    const c = positives(make, 2)
    return {
      problem: { variables: { x: 2 }, minimize: `1 + sum((x - [${c}]).^4)`, subjectTo: ['-10 <= x <= 10'] },
      truth: { optimum: 1, entries: byName(c), isFlat: true },
    }
  },

  // The payoffs are [[a, 0], [0, d]] and a constant, so each player's first choice has the chance d / (a + d).
  'a game whose payoffs share a constant'(make) {
    const [a, d, offset] = [make.pick([6, 1, 13]), make.pick([11, 2, 7]), make.pick([0, 100, 1234567.875])]
    const mixture = [d / (a + d), a / (a + d)]
    const A = [
      [offset + a, offset],
      [offset, offset + d],
    ]
    return {
      problem: {
        variables: { x: 2, y: 2 },
        minimize: 'dot(y, A*x)',
        maximizeOver: ['y'],
        subjectTo: ['simplex(x)', 'simplex(y)'],
        data: { A },
      },
      truth: { optimum: offset + (a * d) / (a + d), entries: { ...byName(mixture), ...byName(mixture, 'y') } },
    }
  },
}
