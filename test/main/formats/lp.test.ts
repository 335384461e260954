import { describe, expect, it } from 'vitest'
import { LP, open } from './files'

const problemOf = async (...args: Parameters<typeof open>) => (await open(...args)).experiment.problem
const dataOf = async (...args: Parameters<typeof open>) => (await problemOf(...args)).data

describe('LP files', () => {
  it('keep names, two-sided rows, sense and the constant', async () => {
    expect(await problemOf('blend.lp', LP)).toMatchObject({
      maximize: 'dot(c, x) + constant',
      data: {
        ...{ c: [3, 2], constant: 7, lower: [0, '-Infinity'], upper: [9, 'Infinity'], A_eq: [[1, -2]], b_eq: [0] },
        ...{
          A_le: [
            [1, 1],
            [2, 0],
          ],
          b_le: [12, 20],
          A_ge: [
            [0, 1],
            [2, 0],
          ],
          b_ge: [1, 5],
        },
      },
      labels: { x: ['oats', 'rye'], A_le: ['room', 'band'] },
    })
  })

  it('are read rightly where HiGHS alone would not', async () => {
    const text =
      'Minimise\n x + x − 2 inflow + 3*y[1,2]\nst\n x + x + 3 > 1\nBounds\n -inf <= x <= +infinity\n 4 >= inflow\nEND'
    expect(await problemOf('a.lp', text)).toMatchObject({
      data: {
        c: [2, -2, 3],
        A_ge: [[2, 0, 0]],
        b_ge: [-2],
        lower: ['-Infinity', 0, 0],
        upper: ['Infinity', 4, 'Infinity'],
      },
      labels: { x: ['x', 'inflow', 'y[1,2]'] },
    })
  })

  it('may have empty rows', async () => {
    const text = 'min\n x\nst\n a: <= +2\n b: x >= 1\n c: 0 >= -3\nbounds\nend'
    expect(await dataOf('a.lp', text)).toMatchObject({ A_le: [[0], [0]], b_le: [2, 3], A_ge: [[1]], b_ge: [1] })
  })

  it.each(['ship[Le-Havre,Köln]', 'ship[New York][2]', 'flow(a-b)', "x_('a',_1)"])(
    'may name a variable %s',
    async (name) => {
      const text = `min\n 2 ${name}-y+[y^2]/2\nst\n cap[a-b]: ${name}>=1\nend`
      expect(await problemOf('a.lp', text)).toMatchObject({
        data: { c: [2, -1], A_ge: [[1, 0]] },
        labels: { x: [name, 'y'], A_ge: ['cap[a-b]'] },
      })
    },
  )

  it('order the variables by section, whatever the order of the sections', async () => {
    const text = 'min\n [ b^2 ]/2 + a\nbinary\n f\ngeneral\n e\nbounds\n d <= 1\nst\n c + a >= 1\nend'
    expect((await problemOf('a.lp', text, { relax: true })).labels!.x).toEqual([...'abcdef'])
  })

  it('keep a binary variable within 0 and 1', async () => {
    const text = 'max\n a + b\nbounds\n -2 <= a <= 5\n b = 0\nbinary\n a b\nend'
    expect(await dataOf('a.lp', text, { relax: true })).toMatchObject({ lower: 0, upper: [1, 0] })
  })

  it('give a quadratic objective', async () => {
    const text = 'min\n obj: x - [ -4 x^2 + 2 x * y - 6 y ^ 2 ]/2 - 1\nend'
    expect(await dataOf('a.lp', text)).toEqual({
      c: [1, 0],
      Q: [
        [4, -1],
        [-1, 6],
      ],
      constant: -1,
      lower: 0,
    })
  })

  it('with integers are relaxed on request', async () => {
    const text = 'max\n a + b + s\nbounds\n 2 <= s <= 5\n b <= 7\nbinary\n a\ngeneral\n b\nsemi-continuous\n s\nend'
    await expect(open('a.lp', text)).rejects.toThrow(/3 integer.*--relax/)
    const { experiment, warnings } = await open('a.lp', text, { relax: true })
    expect(experiment.problem.data).toMatchObject({ lower: 0, upper: [1, 7, 5] })
    expect(warnings.join()).toMatch(/Relaxed 3/)
  })

  it.each([
    ['3 oats', '3,5 oats', /a\.lp, line 3, column 9.*found ","/],
    ['oats + rye', 'oats rye', /line 5, column 13.*found "rye"/],
    ['>= 1', '>= oats', /line 6, column 15: Expected a number/],
    ['rye >= 1', '[ rye^2 ] <= 1', /quadratic constraints/],
    ['>= 1\n mix:', '>= 1 oats\n -', /line 6, column 17: Only one number may follow/],
    ['<= 20', '>= 20', /must point the same way/],
    ['End', 'SOS\n s: S1:: oats:1\nEnd', /special ordered sets/],
    ['End', '', /the file ends/],
    ['Maximize', 'Best', /line 2, column 1: Expected Minimize or Maximize/],
  ])('with %j as %j are refused', async (good, bad, message) => {
    await expect(open('a.lp', LP.replace(good, bad))).rejects.toThrow(message)
  })
})
