import fc from 'fast-check'
import katex from 'katex'
import { expect, test } from 'vitest'
import { programFor } from '@shared/problem/programs'
import { lipschitzOn } from '@shared/constants/lipschitz'
import { around, pointBounds } from '@shared/constants/region'
import { compileProblem } from '@shared/formula/compile'
import { typeset } from '@shared/formula/typeset'
import { dot, norm } from '@shared/numeric/vector'
import { Refusal } from '@shared/base/refusal'
import { functionOf, inputOf } from '../../support/experiments'
import { Generator, seeds } from '../../support/generate'
import { solved } from '../../support/programs'

function generated(seed) {
  const make = new Generator(seed)
  const formula = make.convex('x', 3, 2)
  return { make, formula, ...functionOf(formula, 3, make.data) }
}

function expectSubgradientInequality(at, make) {
  for (let k = 0; k < 10; k++) {
    const [x, z] = [make.list(3, 2), make.list(3, 2)]
    const { value, slope } = at(x)
    const tangent = value + dot(slope, z) - dot(slope, x)
    if (Number.isFinite(tangent))
      expect(at(z).value).toBeGreaterThanOrEqual(tangent - 1e-9 * (1 + Math.abs(value) + norm(slope)))
  }
}

test('generated formulas obey the subgradient inequality and their Lipschitz constants', () => {
  for (const seed of seeds(300)) {
    const { make, formula, cost, at } = generated(seed)
    expectSubgradientInequality(at, make)
    const [center, radius] = [Float64Array.from(make.list(3)), make.pick([0, 0.1, 1, 3])]
    const L = lipschitzOn(cost, around(pointBounds(center), radius))
    expect(L, formula).toBeLessThan(Infinity)
    for (let k = 0; k < 30; k++) {
      const direction = make.list(3)
      const x = center.map((entry, i) => entry + (radius * direction[i]) / (norm(direction) || 1))
      expect(norm(at(x).slope), formula).toBeLessThanOrEqual(L * (1 + 1e-12))
    }
  }
})

test('their cone programs agree with their values', () => {
  for (const seed of seeds(120)) {
    const { make, formula, at } = generated(seed)
    const x = make.list(3)
    const subjectTo = [`diff(x) == diff([${x}])`, `sum(x) == sum([${x}])`]
    const problem = { variables: { x: 3 }, minimize: formula, data: make.data, subjectTo }
    const { value } = solved(programFor(compileProblem(inputOf({ problem })), 0))
    expect(Math.abs(value - at(x).value), formula).toBeLessThan(1e-4 * (1 + Math.abs(value)))
  }
})

test('mangled text gives a convex function or a located refusal', () => {
  const pieces = [..."()[],+-*/^:'. 0x|@".split(''), '.*', 'end', '1e308', 'max', 'd0', '<=', '\u0000', '😀', '']
  const edit = fc.tuple(fc.nat(), fc.nat(3), fc.constantFrom(...pieces))
  let accepted = 0
  fc.assert(
    fc.property(fc.nat(200), fc.array(edit, { minLength: 1, maxLength: 2 }), (seed, edits) => {
      const make = new Generator(seed)
      const text = edits.reduce(
        (text, [at, cut, piece]) => text.slice(0, at % text.length) + piece + text.slice((at % text.length) + cut),
        make.convex('x', 3, 1),
      )
      try {
        expectSubgradientInequality(functionOf(text, 3, make.data).at, make)
        katex.renderToString(typeset(text), { strict: false })
        accepted++
      } catch (error) {
        if (!(error instanceof Refusal)) throw error
        expect(error.place).toMatchObject({ field: 'problem.minimize', from: expect.any(Number) })
      }
    }),
    { seed: 3, numRuns: 3000 },
  )
  expect(accepted).toBeGreaterThan(50)
})

test('formulas are typeset as on paper', () => {
  expect(typeset("norm1(A'*x - b)/2 <= 1e-3")).toBe(
    String.raw`\frac{\left\lVert {A}^{\top} \, x - b\right\rVert_1}{2} \le 10^{-3}`,
  )
  expect(typeset('|A @ x|**2')).toBe(typeset('abs(A*x)^2'))
  expect(typeset('norm(x, Inf) + norm(x, 1.5) + hypot(a, b)')).toBe(
    String.raw`\left\lVert x\right\rVert_{\infty} + \left\lVert x\right\rVert_{1.5} + \sqrt{\left(a\right)^2 + \left(b\right)^2}`,
  )
  expect(typeset('2*3*lambda*my_w[1:2]^2')).toBe(String.raw`2 \cdot 3 \, \lambda \cdot {{\textit{my\_w}}_{1{:}2}}^{2}`)
})
