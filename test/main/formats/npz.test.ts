import { describe, expect, it } from 'vitest'
import { loadInput } from '@main/formats/load-data'
import { previewFile } from '@main/formats/preview'
import { floats, npy, npz, numbersIn, open, plain, read } from './files'

const [X, y] = [floats('3, 2', 1, 0, 2, 5, 4, 1), floats('3,', 3, NaN, 9)]
const BOTH = npz({ X, y })

it('reads an array by its key, whatever the name of the file', async () => {
  expect(await numbersIn('data', BOTH, { key: 'X' })).toEqual([
    [1, 0],
    [2, 5],
    [4, 1],
  ])
})

it('needs no key for the only array', async () => {
  expect(await numbersIn('a.npz', npz({ arr_0: floats('2,', 7, 8) }))).toEqual([7, 8])
})

it('drops a row from the equally long arrays, and from no other', async () => {
  const file = 'a.npz'
  const data = { X: { file, key: 'X' }, y: { file, key: 'y', missing: 'drop' as const }, w: { file, key: 'w' } }
  const input = await loadInput({ problem: { variables: { x: 1 }, data } }, () => npz({ X, y, w: floats('2,', 7, 8) }))
  expect(Object.values(input.data).map(plain)).toEqual([
    [
      [1, 0],
      [4, 1],
    ],
    [3, 9],
    [7, 8],
  ])
})

it('gives a template its target from another array', async () => {
  const { experiment } = await open('a.npz', BOTH, { template: 'median', target: 'y', missing: 'drop' })
  expect(experiment.problem.data).toMatchObject({ X: { key: 'X', columns: [1, 2] }, y: { key: 'y', columns: [1] } })
  await expect(open('a.npz', BOTH, { template: 'median', target: 'X' })).rejects.toThrow(/array "X".*one column.*3 × 2/)
})

it('previews the first array, and lists the keys', async () => {
  expect(await previewFile('a.npz', BOTH)).toMatchObject({
    keys: ['X', 'y'],
    rows: [
      ['1', '0'],
      ['2', '5'],
      ['4', '1'],
    ],
  })
})

it.each([
  ['a.npz', BOTH, undefined, /a\.npz: It holds the arrays "X", "y".*--key X/],
  ['a.npz', BOTH, 'z', /no array "z".*"X", "y"/],
  ['a.npz', BOTH, 'y', /a\.npz, array "y", row 2, column 1: A value is missing/],
  ['a.npz', BOTH.subarray(0, 100), 'X', /damaged or cut short/],
  ['a.npz', npz({}), undefined, /holds no NumPy arrays/],
  ['a.npy', X, 'X', /Only a \.npz archive/],
])('refuses with the cause (%#)', async (name, content, key, message) => {
  await expect(read(name, content, { key })).rejects.toThrow(message)
})

describe("SciPy's sparse matrices", () => {
  function saved(format: string, arrays: Record<string, number[]>) {
    const parts = Object.entries({ shape: [2, 3], ...arrays }).map(([key, list]) => [
      key,
      floats(`${list.length},`, ...list),
    ])
    return npz({ format: npy('|S3', '', Buffer.from(format)), ...Object.fromEntries(parts) })
  }

  it.each([
    saved('csr', { data: [5, 6, 7], indices: [2, 0, 2], indptr: [0, 1, 3] }),
    saved('csc', { data: [6, 5, 7], indices: [1, 0, 1], indptr: [0, 1, 1, 3] }),
    saved('coo', { data: [7, 5, 6], row: [1, 0, 1], col: [2, 2, 0] }),
  ])('stay sparse (%#)', async (content) => {
    const { value } = await read('a.npz', content)
    expect(value).toHaveProperty('kind', 'sparse')
    expect(plain(value)).toEqual([
      [0, 0, 5],
      [6, 0, 7],
    ])
  })

  it.each([
    [saved('csr', { data: [5, 6], indices: [2, 3], indptr: [0, 1, 2] }), /do not fit together/],
    [saved('csr', { data: [5, 6], indices: [2, 0], indptr: [0, 2, 1] }), /do not fit together/],
    [saved('coo', { data: [5], row: [0] }), /do not fit together/],
    [saved('dia', { data: [5] }), /"dia".*tocsr/],
  ])('are refused with the cause (%#)', async (content, message) => {
    await expect(read('a.npz', content)).rejects.toThrow(message)
  })
})
