import { describe, expect, it } from 'vitest'
import { LP, MPS, NFG, open } from './files'

const problemOf = async (...args: Parameters<typeof open>) => (await open(...args)).experiment.problem
const dataOf = async (...args: Parameters<typeof open>) => (await problemOf(...args)).data

describe('MPS files', () => {
  it('keep names, ranges, sense and the constant', async () => {
    expect(await problemOf('blend.mps', MPS)).toEqual({
      variables: { x: 2 },
      maximize: 'dot(c, x) + constant',
      subjectTo: [
        'A_le*x <= b_le',
        'A_ge*x >= b_ge',
        'A_eq*x == b_eq',
        'range_lower <= A_range*x <= range_upper',
        'x >= lower',
        'x <= upper',
      ],
      data: {
        ...{ c: [3, 2], constant: 7, lower: [0, '-Infinity'], upper: [9, 'Infinity'] },
        ...{ A_le: [[1, 1]], b_le: [12], A_ge: [[0, 1]], b_ge: [1], A_eq: [[1, -2]], b_eq: [0] },
        ...{ A_range: [[2, 0]], range_lower: [5], range_upper: [20] },
      },
      labels: { x: ['oats', 'rye'], A_le: ['room'], A_ge: ['need'], A_eq: ['mix'], A_range: ['band'] },
    })
  })

  it.each(['OBJSENSE MAXIMIZE', 'OBJSENSE MAX', '*SENSE:Maximize'])('maximise after "%s"', async (line) => {
    expect(await problemOf('a.mps', MPS.replace('OBJSENSE\n    MAX', line))).toHaveProperty('maximize')
  })

  it('in the fixed format may have spaces in names', async () => {
    const text =
      'NAME\nROWS\n N  the cost\n G  row 1\nCOLUMNS\n    my x      the cost  2.5            row 1     4\nRHS\n    rhs       row 1     8\nENDATA\n'
    expect(await problemOf('a.mps', text)).toMatchObject({
      data: { c: [2.5], A_ge: [[4]], b_ge: [8] },
      labels: { x: ['my x'] },
    })
  })

  it('give a quadratic objective as a whole symmetric matrix', async () => {
    const text = MPS.replace('ENDATA', 'QUADOBJ\n oats oats -2\n oats rye 1\n rye rye -4\nENDATA')
    expect(await dataOf('a.mps', text)).toMatchObject({
      Q: [
        [-2, 1],
        [1, -4],
      ],
    })
  })

  it("pass on HiGHS's warnings", async () => {
    const { warnings } = await open('a.mps', MPS.replace('mix -2', 'max -2'))
    expect(warnings.join()).toMatch(/HiGHS: Row name "max".*not defined/)
  })

  it.each([
    ['gain 3', 'gain 3,5', /a\.mps, line 11: "3,5" is not a number/],
    ['room 12', 'room twelve', /line 16: "twelve"/],
    ['band 2\n', 'band\n', /line 12.*not an entry of the COLUMNS/],
    ['rye need', 'rye nead', /line 14: The row "nead".*Did you mean "need"/],
    ['ENDATA', 'SOS\nENDATA', /line 23.*section SOS/],
    ['ENDATA', '', /without ENDATA/],
    ['MAX', 'MOST', /line 3.*MAX or MIN/],
    ['UP b', 'XX b', /HiGHS cannot read.*"XX"/],
    ['UP b', 'UI b', /1 integer.*"oats".*--relax/],
  ])('with %j as %j are refused', async (good, bad, message) => {
    await expect(open('a.mps', MPS.replace(good, bad))).rejects.toThrow(message)
  })
})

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
    ['End', 'SOS\n s: S1:: oats:1\nEnd', /special ordered sets/],
    ['End', '', /the file ends/],
    ['Maximize', 'Best', /line 2, column 1: Expected Minimize or Maximize/],
  ])('with %j as %j are refused', async (good, bad, message) => {
    await expect(open('a.lp', LP.replace(good, bad))).rejects.toThrow(message)
  })
})

describe('Gambit games', () => {
  const payoffs = (list: string) => `NFG 1 R "" { "A" "B" } { 2 2 } ${list}`

  it('are read by outcomes, with names and a constant sum', async () => {
    const { experiment, warnings } = await open('duel.nfg', NFG)
    expect(experiment.problem).toMatchObject({
      data: {
        A: [
          [1.5, -1, 0.5],
          [-1, 0.5, 1.5],
        ],
      },
      maximizeOver: ['row'],
      labels: { row: ['high', 'low'], column: ['left', 'middle', 'right'] },
    })
    expect(warnings.join()).toMatch(/1 minus them/)
  })

  it("are read by payoffs, the first player's strategy changing fastest", async () => {
    expect(await dataOf('a.nfg', payoffs('1 -1 1/4 -1/4 3 -3 4 -4'))).toEqual({
      A: [
        [1, 3],
        [0.25, 4],
      ],
    })
  })

  it.each([
    [payoffs('1 -1 2 -2 3 -3 4 0'), /not constant-sum.*\(2, 2\)/],
    [payoffs('1 -1 2 -2 3 -3 4'), /needs 8 payoffs.*has 7/],
    [payoffs('1/0 -1 2 -2 3 -3 4 -4'), /line 1, column 32.*"1\/0"/],
    [NFG.replace('"Blue"', '"Blue" "Green"'), /3 players/],
    [NFG.replace('3 3 1', '3 4 1'), /no outcome 4/],
  ])('are refused with the reason (%#)', async (text, message) => {
    await expect(open('a.nfg', text)).rejects.toThrow(message)
  })
})

describe('experiment files', () => {
  const TEXT = '{\n"problem": {\n"variables": {"x": 1},\n"minimize": "abs(x)"\n}\n}\n'

  it('open with a byte-order mark, CRLF and UTF-16', async () => {
    const windows = `\ufeff${TEXT.replaceAll('\n', '\r\n')}`
    for (const content of [windows, Buffer.from(windows, 'utf16le')])
      expect((await open('e.json', content)).experiment).toEqual(JSON.parse(TEXT))
  })

  it.each([
    ['1},', '1}', /e\.json, line 4, column 1.*comma is missing/],
    ['"x": 1', '"x": 1, "x": 2', /line 3.*"x" occurs twice/],
    ['minimize', 'minimise', /Did you mean "minimize"/],
  ])('with %j as %j are refused', async (good, bad, message) => {
    await expect(open('e.json', TEXT.replace(good, bad))).rejects.toThrow(message)
  })
})
