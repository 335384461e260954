import { formatBound, formatNumber } from '@shared/base/text'
import { expect, it } from 'vitest'

it('fills no place with a zero that the number does not have', () => {
  expect([159136.6159, -12345.4, 1234.56, 1591366].map((value) => formatNumber(value))).toEqual([
    '159137',
    '−12345',
    '1235',
    '1.591e6',
  ])
  expect([formatBound(159136.4, 'up'), formatBound(159136.6, 'down')]).toEqual(['159200', '159100'])
})
