import { expect, test } from 'vitest'
import type { Outcome } from '@shared/experiment/result'
import { figureColumns, figuresOf } from '../../../src/main/library/figures'
import { sampleRun } from '../../shared/report/figures/sample-run'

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

test('the certified gap is the width of a checked certificate, and the guarantee says what it limits', () => {
  const gapWith = (changes: Partial<Outcome>) => figureColumns(figuresOf(sampleRun(changes).outcome)).certified_gap
  expect(gapWith({})).toBeCloseTo(0.002, 12)
  expect(gapWith({ status: 'running' })).toBeNull()
  expect(gapWith({ certificate: { lower: 2, upper: 1 } })).toBeNull()
  expect(gapWith({ certificate: { lower: null, upper: 1 } })).toBeNull()
  expect(figuresWith({ sharp: applying(2), contraction: applying(1) }).guaranteeOn).toBe('last')
})
