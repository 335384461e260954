import { numberFault, numberText, parseNumberText } from '@renderer/components/form/number-text'
import fc from 'fast-check'
import { expect, it } from 'vitest'

it('reads numbers as people type them, and nothing that could mean two things', () => {
  expect(['1e-3', '10^-3', '−0.5', '100 000', '.5'].map(parseNumberText)).toEqual([1e-3, 1e-3, -0.5, 1e5, 0.5])
  for (const text of ['1,000', '0x10', '1 2', '1e999', '']) expect(parseNumberText(text)).toBeUndefined()
  expect(numberFault('0,5', {})).toContain('without commas')
})

it('writes every number so that it reads back the same', () => {
  const finite = fc.double({ noNaN: true, noDefaultInfinity: true })
  fc.assert(
    fc.property(finite, (value) => parseNumberText(numberText(value)) === value),
    { seed: 1 },
  )
})
