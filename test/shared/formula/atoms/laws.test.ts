import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { ATOMS } from '@shared/formula/atoms/table'
import { ConeBuilder } from '@shared/conic/builder'
import { constantForm, sumForms } from '@shared/conic/forms'
import { dot, norm } from '@shared/numeric/vector'
import { solvers } from '../../../support/experiments'

const SIZE = 3
const OPTIONS = { seed: 7, numRuns: 200 }
/** Quarters make ties and kinks common. */
const entry = fc.oneof(
  fc.integer({ min: -8, max: 8 }).map((n) => n / 4),
  fc.double({ min: -3, max: 3, noNaN: true }),
)

const cases = ATOMS.flatMap((atom) => {
  const parameters = atom.checkParameter ? [0, 0.3, 1, 1.5, 2, 3].filter((p) => !atom.checkParameter(p, SIZE)) : [0]
  return parameters.map((parameter) => [atom.name, parameter, atom])
})

describe.each(cases)('%s with parameter %d', (name, parameter, atom) => {
  const arity = name === 'maximum' ? 2 : 1
  const point = fc.array(entry, { minLength: arity * SIZE, maxLength: arity * SIZE }).map((u) => Float64Array.from(u))
  const split = (u) => Array.from({ length: arity }, (_, k) => u.subarray(k * SIZE, (k + 1) * SIZE))

  /** The first entry of the result, and its subgradient by all arguments. */
  function at(u) {
    const out = new Float64Array(atom.entrywise ? SIZE : 1)
    const operands = { args: split(u), fixed: [false, false], parameter, out }
    const slope = new Float64Array(u.length)
    atom.evaluate(operands)
    atom.addSubgradients(
      operands,
      out.map((_, i) => Number(i === 0)),
      split(slope),
    )
    return { value: out[0], slope, out }
  }

  test('obeys the subgradient inequality', () => {
    fc.assert(
      fc.property(point, point, (u, v) => {
        const { value, slope } = at(u)
        expect(at(v).value).toBeGreaterThanOrEqual(value + dot(slope, v) - dot(slope, u) - 1e-10)
      }),
      OPTIONS,
    )
  })

  test('stays within its range, its slopes and its Lipschitz constant', () => {
    fc.assert(
      fc.property(point, point, point, (a, b, u) => {
        const [lower, upper] = [Math.min, Math.max].map((pick) => split(u.map((value, i) => pick(value, a[i], b[i]))))
        const box = lower.map((low, k) => ({ lower: low, upper: upper[k] }))
        const { value, slope } = at(u)
        const [range, slopes] = [atom.range(box, parameter), atom.slopes(box, parameter)]
        const within = (x, low, high) => expect(x >= low - 1e-12 && x <= high + 1e-12).toBe(true)
        within(value, range.lower[0], range.upper[0])
        split(slope).forEach((own, k) =>
          own.forEach((s, i) => (i === 0 || !atom.entrywise) && within(s, slopes[k].lower[i], slopes[k].upper[i])),
        )
        const unit = box.map(() => ({ entries: new Float64Array(SIZE).fill(1), whole: () => 1 }))
        within(norm(slope), 0, atom.lipschitz(unit, slopes, parameter)[0])
      }),
      OPTIONS,
    )
  })

  test('has a cone form that agrees with its value', () => {
    fc.assert(
      fc.property(point, (u) => {
        const builder = new ConeBuilder(0)
        const forms = atom.epigraph(
          builder,
          split(u).map((arg) => Array.from(arg, (value) => constantForm(Number(value.toFixed(2))))),
          parameter,
        )
        const solution = solvers.solve(builder.minimize(sumForms(forms)), 20)
        const { out } = at(u.map((value) => Number(value.toFixed(2))))
        expect(solution.value).toBeCloseTo(
          out.reduce((sum, value) => sum + value),
          3,
        )
      }),
      { ...OPTIONS, numRuns: 4 },
    )
  })

  test('gives no NaN at zero or far out', () => {
    for (const size of [0, 700, -700]) {
      const { value, slope } = at(new Float64Array(arity * SIZE).fill(size))
      expect([value, ...slope].every(Number.isFinite)).toBe(true)
    }
  })
})
