import { expect, test } from 'vitest'
import type { Outcome } from '@shared/experiment/result'
import { figuresOf } from '../../../src/main/library/figures'

const applying = (value: number, more = {}) => ({ applies: true, value, terms: null, hypotheses: [], ...more })
const figuresWith = (bounds: Outcome['bounds']) =>
  figuresOf({ bounds, constants: { L: { value: 1, source: 'asserted' } }, observed: {} } as Outcome)

test('the history knows nothing of a bound that is only probable', () => {
  const unbiased = applying(1, { risk: 1e-6 })
  expect(figuresWith({ sharp: applying(2), unbiased }).applying).toEqual({ sharp: 2 })
  expect(figuresWith({ sharp: applying(2), unbiased }).guarantee).toBe(2)
  expect(figuresWith({ unbiased }).guarantee).toBeNull()
})

test('a run is marked as asserted unless its bounds say that they take nothing on trust', () => {
  expect(figuresWith({ sharp: applying(2) }).asserted).toBe(true)
  expect(figuresWith({ sharp: applying(2, { conditional: false }) }).asserted).toBe(false)
})
