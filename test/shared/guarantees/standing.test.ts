import { expect, test } from 'vitest'
import { caveatOf, standingOf, strongestBound } from '@shared/evidence/standing'
import type { Constants } from '@shared/experiment/result'
import { evaluateBound } from '@shared/guarantees/evaluate'
import { planBound } from '@shared/guarantees/planner'
import { constantSteps } from '@shared/guarantees/steps'
import { boundOn } from '@shared/report/run-summary'

const values = { R: 1, D: 2, G: 1, deltaC: 1e-3 }
const steps = constantSteps(1e-3, 1e8)
const asserted: Constants = { L: { value: 2, source: 'asserted' } }
const trusted = { statement: 'G = 1, as asserted', holds: true, detail: '', assumed: true as const }

test('a probable bound has its own standing, and never stands in for a guarantee', () => {
  const [sharp, unbiased] = (['sharp', 'unbiased'] as const).map((name) => evaluateBound(name, values, steps))
  expect(unbiased.value).toBeLessThan(sharp.value!)
  expect(standingOf(unbiased, {})).toEqual({ kind: 'probable', label: 'With probability 1 − 10⁻⁶' })
  expect(standingOf(unbiased, asserted).label).toBe('With probability 1 − 10⁻⁶, conditional')
  expect(caveatOf(unbiased, asserted)).toBe('with probability 1 − 10⁻⁶, if the asserted L holds')
  expect(strongestBound({ sharp, unbiased })).toBe('sharp')
  expect(
    boundOn({ setting: 'bounded', applying: { sharp: 3, unbiased: 1, anchored: 2, contraction: 2 } }, 'mean'),
  ).toBe(3)
  expect(boundOn({ setting: 'game', applying: { theorem5: 1, extragradient: 2 } }, 'dualityGap')).toBe(2)
})

test('an assertion makes only the bounds that rest on it conditional', () => {
  const resting = { extra: [trusted], marksAssumed: true }
  expect(standingOf(evaluateBound('sharp', values, steps, { marksAssumed: true }), asserted).kind).toBe('proved')
  expect(standingOf(evaluateBound('sharp', values, steps, resting), {}).kind).toBe('conditional')
  expect(caveatOf(evaluateBound('sharp', values, steps, resting), asserted)).toBe('if G = 1, as asserted')
  expect(standingOf({ ...planBound('sharp', values, { iterations: 9 }, resting), applies: true }, {}).kind).toBe(
    'conditional',
  )
})

test('a bound that does not say what it rests on is conditional on every assertion', () => {
  expect(standingOf(evaluateBound('sharp', values, steps), asserted).kind).toBe('conditional')
})
