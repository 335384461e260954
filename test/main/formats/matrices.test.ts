import { describe, expect, it } from 'vitest'
import { npy, numbersIn, read } from './files'

describe('NumPy arrays', () => {
  const SIX = [1, 2, 3, 4, 5, 6]
  const ROWS = [SIX.slice(0, 3), SIX.slice(3)]
  const raw = (array: ArrayBufferView) => Buffer.from(array.buffer)

  it.each([
    ['<f8', raw(Float64Array.from(SIX))],
    ['>f8', raw(Float64Array.from(SIX)).swap64()],
    ['<f4', raw(Float32Array.from(SIX))],
    ['<f2', raw(Uint16Array.of(0x3c00, 0x4000, 0x4200, 0x4400, 0x4500, 0x4600))],
    ['<i8', raw(BigInt64Array.from(SIX, BigInt))],
    ['>i4', raw(Int32Array.from(SIX)).swap32()],
    ['<u2', raw(Uint16Array.from(SIX))],
    ['|u1', raw(Uint8Array.from(SIX))],
  ])('of type %s are read in both orders', async (type, body) => {
    expect(await numbersIn('a.npy', npy(type, '2, 3', body))).toEqual(ROWS)
    expect(await numbersIn('a.npy', npy(type, '2, 3', body, 'True'))).toEqual([
      [1, 3, 5],
      [2, 4, 6],
    ])
    expect(await numbersIn('a.npy', npy(type, '6,', body))).toEqual(SIX)
  })

  it.each([
    [npy('<f8', '2,', raw(Float64Array.of(1, NaN))), /row 2, column 1: A value is missing/],
    [npy('<f8', '2, 2', new Uint8Array(24)), /needs 32 bytes.*has 24/],
    [npy('<c16', '1,', new Uint8Array(16)), /not a real number/],
    [npy('|O', '1,', new Uint8Array(8)), /not a real number/],
    [npy('<f8', '1, 1, 1', new Uint8Array(8)), /3 dimensions/],
  ])('are refused with the cause (%#)', async (content, message) => {
    await expect(read('a.npy', content)).rejects.toThrow(message)
  })
})

describe('Matrix Market files', () => {
  const file = (text: string) => `%%MatrixMarket matrix ${text.replaceAll('|', '\n')}\n`

  it.each([
    [
      'array real general|% note|2 2|1|2|3|4',
      [
        [1, 3],
        [2, 4],
      ],
    ],
    [
      'array integer symmetric|2 2|1|2|3',
      [
        [1, 2],
        [2, 3],
      ],
    ],
    [
      'array real skew-symmetric|2 2|5',
      [
        [0, -5],
        [5, 0],
      ],
    ],
    [
      'coordinate real general|2 2 3|2 1 1.5||1 2 -1|2 1 1',
      [
        [0, -1],
        [2.5, 0],
      ],
    ],
    [
      'coordinate pattern symmetric|2 2 2|1 1|2 1',
      [
        [1, 1],
        [1, 0],
      ],
    ],
    [
      'coordinate real skew-symmetric|2 2 1|2 1 4',
      [
        [0, -4],
        [4, 0],
      ],
    ],
  ])('%s', async (text, rows) => {
    expect(await numbersIn('a.mtx', file(text))).toEqual(rows)
  })

  it.each([
    ['coordinate real general|2 2 2|1 1 1', /promises 2 entries.*after 1/],
    ['coordinate real general|2 2 1|1 1 1|2 2 1', /line 4.*one more/],
    ['coordinate real general|2 2 1|0 1 1', /line 3.*Indices start at 1/],
    ['coordinate real general|2 2 1|1 1 1,5', /line 3, column 3.*"1,5"/],
    ['coordinate real symmetric|2 2 2|1 2 1|2 1 1', /one triangle/],
    ['coordinate complex general|1 1 1|1 1 1 1', /Complex/],
  ])('%s is refused', async (text, message) => {
    await expect(read('a.mtx', file(text))).rejects.toThrow(message)
  })

  it('stay sparse', async () => {
    const { value } = await read('a.mtx', file('coordinate real general|100000 100000 1|7 9 2'))
    expect(value).toMatchObject({ kind: 'sparse', rows: 1e5, columns: 1e5, values: Float64Array.of(2) })
  })
})

describe('LIBSVM files', () => {
  const TEXT = '# two classes\n+1 qid:4 3:5 1:2 # out of order\n0\n-1 2:4\n'

  it('are known without an extension, and have features and labels', async () => {
    expect(await numbersIn('train', TEXT, { part: 'features' })).toEqual([
      [2, 0, 5],
      [0, 0, 0],
      [0, 4, 0],
    ])
    expect(await numbersIn('train', TEXT, { part: 'labels' })).toEqual([1, 0, -1])
    expect((await read('train', TEXT)).value).toMatchObject({ kind: 'sparse' })
  })

  it('may count from 0', async () => {
    expect(await numbersIn('a.svm', '1 0:7 1:8\n')).toEqual([[7, 8]])
  })

  it.each([
    ['1 1:2\n1 1:2 1:3\n', /line 2, column 3.*twice/],
    ['1 1:2\n1 4\n', /line 2, column 2.*index:value/],
    ['1 1:2\n1 1:\n', /line 2, column 2.*not a finite number/],
  ])('%j is refused', async (text, message) => {
    await expect(read('a.svm', text)).rejects.toThrow(message)
  })
})

it('reads unsigned integers in Matrix Market', async () => {
  const text = '%%MatrixMarket matrix array unsigned-integer general\n2 1\n3\n4000000000\n'
  expect(await numbersIn('a.mtx', text)).toEqual([3, 4e9])
})
