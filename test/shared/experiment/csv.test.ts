import { expect, test } from 'vitest'
import { toCsv } from '@shared/experiment/csv'

test('quotes text and keeps numbers whole', () => {
  expect(toCsv([['a,"b"', -0.1 - 0.2, null, true]])).toBe('"a,""b""",-0.30000000000000004,,true\r\n')
})

test('no cell starts a formula', () => {
  const row = ['=1+1', ' +A1', '@SUM(1)', '-x', 'a;=1', -Infinity]
  expect(toCsv([row])).toBe(`'=1+1,' +A1,'@SUM(1),'-x,"a;=1",'-Infinity\r\n`)
})
