import { expect, test } from 'vitest'
import { readRange } from '../../../../../src/renderer/views/editor/data/range-text'

test.each([
  ['−2', '[1, 2.5, 3]', [0, 0, 0], { range: { lower: -2, upper: [1, 2.5, 3] }, faults: {} }],
  ['0', '', 1, { faults: {} }],
  ['0 1', '2', [0, 0, 0], { faults: { lower: 'This has 2 numbers. Give one, or 3.' } }],
  ['0, 1', '2, 2, 2', { file: 'a.csv' }, { faults: { upper: 'This has 3 numbers. Give one, or 2.' } }],
  ['1', '0', 1, { faults: { upper: 'It is below the least value.' } }],
  ['0', 'high', 1, { faults: { upper: expect.stringContaining('not a number') } }],
  [
    '0',
    '1',
    [
      [1, 2],
      [3, 4],
    ],
    { faults: { lower: expect.stringContaining('matrix') } },
  ],
])('the range from %j to %j', (lower, upper, spec, reading) =>
  expect(readRange({ lower, upper }, spec)).toEqual(reading),
)
