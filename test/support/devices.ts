// Random problems that a device can solve, with a slow solver of their own that shares no code with the product.
import { oncePer } from '@shared/base/once'
import { Random } from '@shared/numeric/random'

const clip = (value, least, most) => Math.min(Math.max(value, least), most)
const dot = (a, b) => a.reduce((sum, entry, j) => sum + entry * b[j], 0)

/** Each is a function of e = a·x + g·p + o, with its slope and a few of its spellings. */
const LOSSES = {
  square: { spell: (e) => [`(${e})^2`, `abs(${e})^2`], value: (e) => e * e, slope: (e) => 2 * e },
  huber: {
    spell: (e) => [`huber(${e}, 0.3)`],
    value: (e) => (Math.abs(e) <= 0.3 ? e * e : 0.6 * Math.abs(e) - 0.09),
    slope: (e) => 2 * clip(e, -0.3, 0.3),
  },
  above: {
    spell: (e) => [`pos(${e})^2`, `sumSquares(max(${e}, 0))`, `min(-(${e}), 0)^2`],
    value: (e) => Math.max(e, 0) ** 2,
    slope: (e) => 2 * Math.max(e, 0),
  },
  outside: {
    spell: (e) => [
      `(pos(${e} - 0.5)^2 + pos(-0.5 - (${e}))^2)`,
      `pos(abs(${e}) - 0.5)^2`,
      `max(${e} - 0.5, -0.5 - (${e}), 0)^2`,
    ],
    value: (e) => (e - clip(e, -0.5, 0.5)) ** 2,
    slope: (e) => 2 * (e - clip(e, -0.5, 0.5)),
  },
}

export function randomProblem(seed: number) {
  const random = new Random(seed)
  const pick = (items) => items[Math.floor(random.uniform() * items.length)]
  const number = (size = 1) => Number((size * random.normal()).toFixed(2))
  const list = (length, make) => Array.from({ length }, (_, i) => make(i))
  const [n, k] = [pick([1, 2, 3, 5]), pick([0, 1, 2, 2, 4])]
  // The variables have units of their own, and their solutions may lie far from 0.
  const units = list(n, () => pick([1, 1, 1, 0.01, 50]))
  const centres = units.map((unit) => unit * pick([0, 0, 0, 3, -40]))
  const point = (i) => centres[i] + units[i] * number(0.7)
  const term = (kind, a) => ({
    kind,
    a,
    g: list(k, () => number()),
    o: number() - dot(a, centres),
    weight: pick([0.5, 1, 4]),
  })
  const terms = [
    ...list(n, (i) =>
      term(
        'square',
        units.map((unit, j) => (i === j ? pick([0.3, 1]) / unit : 0)),
      ),
    ),
    ...list(pick([1, 2, 4]), () =>
      term(
        pick(Object.keys(LOSSES)),
        units.map((unit) => (number() || 1) / unit),
      ),
    ),
  ]
  const kinks = list(pick([0, 0, n, 2 * n]), (j) => ({
    i: j % n,
    at: pick([centres[j % n], point(j % n)]),
    weight: pick([0.2, 1]) / units[j % n],
    tau: pick([0.5, 0.5, 1, 0.2]),
  }))
  const limits = list(n, (i) => {
    const [low, high] = [point(i), point(i)].sort((a, b) => a - b)
    return pick([
      [low, high],
      [low, high],
      [low, Infinity],
      [-Infinity, high],
      [-Infinity, Infinity],
      [low, 1e9],
      [low, low],
    ])
  })
  const slopes = units.map((unit) => list(k, () => pick([0, number()]) / unit))
  const lower = list(k, () => pick([-1, -1, 0, 2.5]))
  const upper = lower.map((least) => least + pick([2, 2, 0.3, 0]))

  const affine = ({ a, g, o }) => `dot([${a}], x)${k ? ` + dot([${g}], p)` : ''} + (${o})`
  const minimize = [
    ...terms.map((each) => `${each.weight}*${pick(LOSSES[each.kind].spell(affine(each)))}`),
    ...kinks.map(({ i, at, weight, tau }) => `${weight}*pinball(x[${i + 1}] - (${at}), ${tau})`),
    ...(k ? slopes.map((row, i) => `dot([${row}], p)*x[${i + 1}]`) : []),
  ].join(' + ')
  const subjectTo = limits.flatMap(([low, high], i) => [
    ...(low > -Infinity ? [`x[${i + 1}] >= ${low}`] : []),
    ...(high < Infinity ? [`x[${i + 1}] <= ${high}`] : []),
  ])
  const ranged = k ? { data: { p: lower }, parameters: { p: { lower, upper } } } : {}

  const argument = ({ a, g, o }, x, p) => dot(a, x) + dot(g, p) + o
  const valueAt = (x, p) =>
    terms.reduce((sum, each) => sum + each.weight * LOSSES[each.kind].value(argument(each, x, p)), 0) +
    kinks.reduce(
      (sum, { i, at, weight, tau }) => sum + weight * Math.max(tau * (x[i] - at), (tau - 1) * (x[i] - at)),
      0,
    ) +
    slopes.reduce((sum, row, i) => sum + dot(row, p) * (x[i] - centres[i]), 0)

  /** Coordinate descent, with each coordinate found by bisection on its slope. */
  function minimiserAt(p) {
    const x = centres.map((centre, i) => clip(centre, ...(limits[i] as [number, number])))
    for (let moved = 1; moved > 1e-12;) {
      moved = 0
      for (let i = 0; i < n; i++) {
        const rests = terms.map((each) => argument(each, x, p) - each.a[i] * x[i])
        let [low, high] = [Math.max(limits[i][0], -1e6), Math.min(limits[i][1], 1e6)]
        for (let halving = 0; halving < 75; halving++) {
          const at = (low + high) / 2
          let slope = dot(slopes[i], p)
          terms.forEach(({ weight, a, kind }, r) => (slope += weight * a[i] * LOSSES[kind].slope(rests[r] + a[i] * at)))
          for (const kink of kinks) if (kink.i === i) slope += kink.weight * (at > kink.at ? kink.tau : kink.tau - 1)
          if (slope > 0) high = at
          else low = at
        }
        moved = Math.max(moved, Math.abs(low - x[i]) / units[i])
        x[i] = low
      }
    }
    return x
  }

  const corners = list(2 ** k, (corner) => lower.map((least, j) => ((corner >> j) & 1 ? upper[j] : least)))
  const inside = list(k ? 4 : 0, () => lower.map((least, j) => least + random.uniform() * (upper[j] - least)))
  return {
    experiment: { problem: { variables: { x: n }, minimize, subjectTo, ...ranged } },
    goal: pick([
      { accuracy: 1e-2 },
      { accuracy: 1e-3 },
      { accuracy: 1e-7 },
      { distance: 0.1 },
      { distance: 1e-3 },
      { accuracy: 0.1, bits: 32 },
    ]),
    values: [...corners, ...inside],
    limits,
    valueAt,
    minimiserAt: oncePer(minimiserAt),
  }
}

export const integersOf = ({ offset, scale }, p) => p.map((value, j) => Math.round((value - offset[j]) / scale[j]))
export const valuesOf = ({ offset, scale }, integers) => integers.map((integer, i) => offset[i] + scale[i] * integer)

/** How a solver's integers compare with the true optimum: the worst gap and distance, and whether all were feasible. */
export function judge(problem, values: number[][], solutions: number[][]) {
  let [gap, distance, feasible] = [0, 0, true]
  values.forEach((p, k) => {
    const [x, best] = [solutions[k], problem.minimiserAt(p)]
    gap = Math.max(gap, problem.valueAt(x, p) - problem.valueAt(best, p))
    distance = Math.max(distance, ...x.map((entry, i) => Math.abs(entry - best[i])))
    feasible &&= x.every((entry, i) => problem.limits[i][0] <= entry && entry <= problem.limits[i][1])
  })
  return { gap, distance, feasible }
}
