import { Random } from '@shared/numeric/random'

/**
 * A linear program in whole numbers, built around a vertex and multipliers that prove it optimal, and then written in
 * other units and about another origin. Powers of two and whole shifts keep every coefficient exact.
 */
export function scaledProgram(seed, { size = 6, density = 0.7, bits = 30, shift = 0, isEmpty = false } = {}) {
  const random = new Random(seed, 7)
  const whole = (low, high) => low + Math.floor(random.uniform() * (high - low + 1))
  const chance = (share) => random.uniform() < share
  const list = (length, make) => Array.from({ length }, (_, k) => make(k))
  const dot = (a, b) => a.reduce((sum, value, j) => sum + value * b[j], 0)
  const n = whole(Math.ceil(size / 2), size)
  const vertex = list(n, () => (chance(0.4) ? 0 : whole(-5, 9)) + (shift && whole(-shift, shift)))
  const cost = list(n, () => 0)
  const rowOf = (slack, multiplier) => {
    const row = list(n, () => (chance(density) ? whole(-9, 9) : 0)).with(whole(0, n - 1), whole(1, 9))
    row.forEach((value, j) => (cost[j] -= multiplier * value))
    return { row, limit: dot(row, vertex) + slack }
  }
  const inequalities = list(n + whole(1, 3), () => (chance(0.6) ? rowOf(0, whole(0, 4)) : rowOf(whole(1, 9), 0)))
  const equalities = list(whole(0, Math.floor(n / 3)), () => rowOf(0, whole(-3, 3)))
  const lower = vertex.map((value, j) => {
    if (chance(0.3)) return -Infinity
    if (chance(0.6)) return value - whole(1, 9)
    cost[j] += whole(0, 4)
    return value
  })
  const upper = vertex.map((value) => (chance(0.6) ? Infinity : value + whole(1, 9)))
  if (isEmpty) {
    const [a, b] = inequalities
    inequalities.push({ row: a.row.map((value, j) => -value - 2 * b.row[j]), limit: -a.limit - 2 * b.limit - 1 })
  }

  const units = list(n, () => 2 ** whole(-bits, bits))
  const rescaled = (rows) =>
    rows.map(({ row, limit }) => {
      const factor = 2 ** whole(-bits, bits)
      return { row: row.map((value, j) => (factor * value) / units[j]), limit: factor * limit }
    })
  const inUnits = (values) => values.map((value, j) => value * units[j])
  const spelt = (value) => (Number.isFinite(value) ? value : String(value))
  const [below, equal] = [rescaled(inequalities), rescaled(equalities)]
  const data = {
    c: cost.map((value, j) => value / units[j]),
    base: dot(cost, vertex),
    A: below.map(({ row }) => row),
    b: below.map(({ limit }) => limit),
    low: inUnits(lower).map(spelt),
    high: inUnits(upper).map(spelt),
    ...(equal.length > 0 && { E: equal.map(({ row }) => row), e: equal.map(({ limit }) => limit) }),
  }
  const subjectTo = ['A*x <= b', 'low <= x <= high', 'sum(large) >= 2e9', '0 <= large <= 3e9']
  return {
    json: {
      variables: { x: n, large: 2 },
      minimize: 'dot(c, x) - base + 7',
      subjectTo: equal.length > 0 ? [...subjectTo, 'E*x == e'] : subjectTo,
      data,
    },
    optimum: 7,
    below,
    equal,
    /** The optimal point, with errors of this size in the plain units. */
    pointNear: (error) => [...inUnits(vertex.map((value) => value + error * (2 * random.uniform() - 1))), 1e9, 1e9],
  }
}
