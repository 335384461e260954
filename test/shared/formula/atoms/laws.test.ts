import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { ATOMS } from '@shared/formula/atoms/table'
import { ConeBuilder } from '@shared/conic/builder'
import { constantForm, sumForms } from '@shared/conic/forms'
import { valueAt } from '@shared/formula/atoms/values'
import { roundoffOf } from '@shared/numeric/tolerances/float64'
import { dot, norm } from '@shared/numeric/vector'
import { parametersOf } from '../../../support/generate'
import { solved } from '../../../support/programs'

const SIZE = 3
const OPTIONS = { seed: 7, numRuns: 200 }
/** Quarters make ties and kinks common. */
const entry = fc.oneof(
  fc.integer({ min: -8, max: 8 }).map((n) => n / 4),
  fc.double({ min: -3, max: 3, noNaN: true }),
)

const cases = ATOMS.flatMap((atom) => [atom, ...(atom.domain ? [atom.domain.provedInside] : [])]).flatMap((atom) =>
  parametersOf(atom, SIZE).map((parameter) => [atom.name, parameter, atom]),
)

describe.each(cases)('%s with parameter %d', (_, parameter, atom) => {
  const arity = atom.variadic ? 2 : 1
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

  test('stays within its range and its slopes', () => {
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
      }),
      OPTIONS,
    )
  })

  // With one variable, u = J·t, so the constants of each argument and the derivative by t are known exactly.
  test('has a Lipschitz rule that holds when the entries of its arguments move together', () => {
    fc.assert(
      fc.property(point, fc.oneof(point, fc.constant(null)), (u, direction) => {
        const J = direction ?? u.map(Math.sign)
        const box = split(u).map((arg) => ({ lower: arg, upper: arg }))
        const args = split(J).map((own) => ({ entries: own.map(Math.abs), whole: () => norm(own) }))
        const [bound] = atom.lipschitz(args, atom.slopes(box, parameter), parameter)
        expect(Math.abs(dot(at(u).slope, J))).toBeLessThanOrEqual(bound * (1 + 1e-12) + 1e-300)
      }),
      OPTIONS,
    )
  })

  test('is what it declares itself to be', () => {
    const { kink, linearPieces, growth, isSquare, isEuclideanNorm, slopeRatio } = atom
    fc.assert(
      fc.property(point, (u) => {
        const { value, slope } = at(u)
        const operands = atom.entrywise ? Float64Array.from(split(u), (arg) => arg[0]) : u
        const largestBy = (slopes) => Math.max(...slopes.flatMap((s) => [...operands].map((each) => s * each)))
        const pieces = linearPieces?.(parameter, SIZE)
        const claims = [
          kink && largestBy(Object.values(kink(parameter))),
          pieces && largestBy(pieces),
          isSquare?.(parameter) ? u[0] ** 2 : undefined,
          isEuclideanNorm && Math.hypot(...operands),
        ]
        for (const claim of claims) if (claim !== undefined) expect(value).toBeCloseTo(claim, 12)
        if (kink) expect(kink(parameter).left).toBeLessThanOrEqual(kink(parameter).right)
        if (growth) expect(value).toBeGreaterThanOrEqual(growth(parameter, SIZE) * norm(operands) - 1e-12)
        if (slopeRatio?.(parameter) < Infinity)
          expect(norm(slope)).toBeLessThanOrEqual(slopeRatio(parameter) * norm(operands))
      }),
      OPTIONS,
    )
  })

  if (atom.curvature?.(parameter))
    test('bends no less and no more than its curvature says', () => {
      const { least, most } = atom.curvature(parameter)
      fc.assert(
        fc.property(point, point, fc.constantFrom(1, 0.01), (u, direction, length) => {
          const step = direction.map((d, i) => (i === 0 || !atom.entrywise ? length * d : 0))
          const bend = dot(at(u.map((each, i) => each + step[i])).slope, step) - dot(at(u).slope, step)
          expect(bend).toBeGreaterThanOrEqual(least * dot(step, step) - 1e-12)
          expect(bend).toBeLessThanOrEqual(most * dot(step, step) + 1e-12)
        }),
        OPTIONS,
      )
    })

  if (atom.sublevel)
    test('has the sublevel sets that it gives, and falls for ever only if it says so', () => {
      const valueOf = (u) => at(Float64Array.of(u, 0, 0)).value
      fc.assert(
        fc.property(entry, entry, (u, level) => {
          const [lower, upper] = atom.sublevel(level, parameter)
          if (Math.abs(valueOf(u) - level) > 1e-9) expect(u >= lower && u <= upper).toBe(valueOf(u) < level)
          for (const end of [lower, upper].filter(Number.isFinite)) expect(valueOf(end)).toBeCloseTo(level, 7)
        }),
        OPTIONS,
      )
      const falls = (sign) => [0, 1, 10, 100].every((u) => valueOf(sign * (2 * u + 1)) < valueOf(sign * u))
      expect(atom.fallsToward).toBe([1, -1].find(falls))
    })

  test('has a cone form that agrees with its value', () => {
    fc.assert(
      fc.property(point, (anywhere) => {
        // The cone form is that of the true function, which the atom is only from there on.
        const from = atom.continuation?.(parameter).from
        const u = from ? anywhere.map((value) => from + 0.01 + Math.abs(value)) : anywhere
        const builder = new ConeBuilder(0)
        const forms = atom.epigraph(
          builder,
          split(u).map((arg) => Array.from(arg, (value) => constantForm(Number(value.toFixed(2))))),
          parameter,
        )
        const solution = solved(builder.minimize(sumForms(forms)))
        const { out } = at(u.map((value) => Number(value.toFixed(2))))
        expect(solution.value).toBeCloseTo(
          out.reduce((sum, value) => sum + value),
          3,
        )
      }),
      { ...OPTIONS, numRuns: 4 },
    )
  })

  test('has values so close to convex, between neighbouring numbers, as its rounding floor says', () => {
    const landmarks = fc
      .constantFrom(1, 1 / Math.E, parameter, -Math.log(SIZE))
      .map((u) => new Float64Array(arity * SIZE).fill(u))
    fc.assert(
      fc.property(fc.oneof(point, landmarks), point, (u, direction) => {
        const step = u.map((each, i) => each * (1 + 4 * Number.EPSILON * direction[i]) - each)
        const [here, there] = [at(u), at(u.map((each, i) => each + step[i]))]
        const size = Math.abs(here.value) + dot(here.slope.map(Math.abs), u.map(Math.abs)) + (atom.roundingFloor ?? 0)
        const allowed = 2 * roundoffOf(SIZE + 8) * size + 1e-300
        expect(there.value - here.value).toBeGreaterThanOrEqual(dot(here.slope, step) - allowed)
      }),
      OPTIONS,
    )
  })

  if (atom.domain)
    test('is the true function from where it is continued, and within its shortfall of it down to 0', () => {
      const { from, shortfall } = atom.continuation(parameter)
      const gapAt = (u) => valueAt(atom.evaluate, [Float64Array.of(u)], 0, 1)[0] - at(Float64Array.of(u, 1, 1)).value
      for (const share of [1, 1.001, 50]) expect(gapAt(share * from)).toBe(0)
      for (const share of [1e-9, 0.5, 0.99]) expect(gapAt(share * from)).toSatisfy((gap) => gap > 0 && gap < shortfall)
      expect(gapAt(0)).toBeCloseTo(shortfall, 12)
    })

  test('gives no NaN at zero or far out', () => {
    for (const size of [0, 700, -700]) {
      const { value, slope } = at(new Float64Array(arity * SIZE).fill(size))
      expect([value, ...slope].every(Number.isFinite)).toBe(true)
    }
  })
})

test('near a cancellation, values and slopes are within the rounding floor of ones computed to 50 digits', () => {
  const cases = [
    ['entropy', 0.05, [0.36787944117144233], -0.36787944117144233, 3.3784855259134224e-17],
    ['log', 1, [1.0000000000000002], -2.2204460492503128e-16, -0.9999999999999998],
    ['pNorm', 1e6, [2.9999991, 3], 3.000001663066137, 0.4255578357766006],
  ]
  for (const [name, parameter, u, value, slope] of cases) {
    const atom = ATOMS.find((each) => each.name === name)
    const operands = { args: [Float64Array.from(u)], fixed: [false], parameter, out: new Float64Array(1) }
    const slopes = new Float64Array(u.length)
    atom.evaluate(operands)
    atom.addSubgradients(operands, Float64Array.of(1), [slopes])
    for (const [found, exact] of [
      [operands.out[0], value],
      [slopes[0], slope],
    ])
      expect(Math.abs(found - exact), name).toBeLessThanOrEqual(
        roundoffOf(u.length + 8) * (Math.abs(exact) + (atom.roundingFloor ?? 0)),
      )
  }
})
