import { describe, expect, it } from 'vitest'
import { MPS, open } from './files'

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

  it('in the fixed format may name a column only on its first line', async () => {
    const columns =
      '    u         cost      2\n              need      4\n    v         cost      3\n              need      5\n'
    const text = `NAME\nROWS\n N  cost\n G  need\nCOLUMNS\n${columns}RHS\n              need      8\nENDATA\n`
    expect(await dataOf('a.mps', text)).toMatchObject({ c: [2, 3], A_ge: [[4, 5]], b_ge: [8] })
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

  it.each([
    ['gain 3', 'gain 3,5', /a\.mps, line 11: "3,5" is not a number/],
    ['room 12', 'room twelve', /line 16: "twelve"/],
    ['band 2\n', 'band\n', /line 12.*not an entry of the COLUMNS/],
    ['rye need', 'rye nead', /line 14: The row "nead".*Did you mean "need"/],
    ['ENDATA', 'SOS\nENDATA', /line 23.*section SOS/],
    ['ENDATA', '', /without ENDATA/],
    ['MAX', 'MOST', /line 3.*MAX or MIN/],
    ['UP b', 'XX b', /line 21: "XX" is not a type of bound/],
    ['mix -2', 'max -2', /line 14: The row "max".*Did you mean "mix"/],
    ['rhs need', 'rhs nead', /line 17: The row "nead"/],
    ['UP b oats', 'UP b oat', /line 21: The column "oat" is not in the COLUMNS section.*"oats"/],
    ['MI b rye', 'MI b ray', /line 22: The column "ray"/],
    ['UP b oats 9', 'LO b oats 1e30', /No number meets the limits of "oats"/],
    ['room 1', 'room inf', /A coefficient of "oats" is infinite/],
    ['G need', 'G room', /line 7: There is a row "room" already/],
    ['rye need', 'oats need', /line 14: The column "oats" came earlier/],
    ['COLUMNS', "COLUMNS\n S1 s 'MARKER' 'SOSORG'", /line 11.*SOSORG/],
    ['ENDATA', 'QUADOBJ\n oats ray 1\nENDATA', /line 24: The column "ray"/],
    ['ENDATA', 'QUADOBJ\n oats rye 1\n rye oats 2\nENDATA', /line 24.*both triangles.*is 1 and.*is 2/],
    ['ENDATA', 'QMATRIX\n oats rye 1\nENDATA', /line 24.*both triangles.*is 1 and.*is 0/],
    ['ENDATA', 'QSECTION room\n oats oats 1\nENDATA', /line 23.*quadratic constraints/],
    ['ENDATA', 'ENDATA\nBOUNDS\n UP b rye 1\nENDATA', /line 24: Only a quadratic objective may follow ENDATA/],
    ['ENDATA', 'ENDATA\nQUADOBJ\n oats oats 1', /without ENDATA/],
    ['UP b', 'UI b', /1 integer.*"oats".*--relax/],
  ])('with %j as %j are refused', async (good, bad, message) => {
    await expect(open('a.mps', MPS.replace(good, bad))).rejects.toThrow(message)
  })
})

describe('dialects of MPS', () => {
  /** Minimise u + 2v with u ≥ … and v = …, which the sections after COLUMNS fill in. */
  const START =
    'NAME\nROWS\n N cost\n N spare\n G low\n E even\nCOLUMNS\n u cost 1 low 1\n u spare 3\n v cost 2 even 1\n'
  async function withSections(sections: string, start = START) {
    const { experiment, warnings } = await open('a.mps', `${start}${sections}\nENDATA\n`, { relax: true })
    return { data: experiment.problem.data!, warnings: warnings.join('\n') }
  }
  const Q = [
    [4, 1],
    [1, 6],
  ]

  it('take no constant from a second N row', async () => {
    const { data, warnings } = await withSections('RHS\n b spare 50 low 2')
    expect(data).toEqual({ c: [1, 2], A_ge: [[1, 0]], b_ge: [2], A_eq: [[0, 1]], b_eq: [0], lower: 0 })
    expect(warnings).toMatch(/line 4: Only the first N row/)
  })

  it.each([
    ['RHS\n a low 2\n b even 7\n c low 9\n a even 1', { b_ge: [2], b_eq: [1] }, /set of RHS, "a".*"b", "c"/],
    ['RANGES\n a low 2\n b even 7', { range_upper: [2], b_eq: [0] }, /set of RANGES, "a".*"b"/],
    ['BOUNDS\n UP a u 2\n UP b v 7', { upper: [2, 'Infinity'] }, /set of BOUNDS, "a".*"b"/],
    ['BOUNDS\n UP b u -2', { lower: ['-Infinity', 0], upper: [-2, 'Infinity'] }, /negative upper.*lower.*"u"/],
    ['BOUNDS\n UP b u -2\n LO b u 0', { lower: 0 }, /lower bound of "u", 0, is above/],
    ['BOUNDS\n LO b u 1\n FX b u 3', { lower: [3, 0], upper: [3, 'Infinity'] }, /later bound replaced.*"u"/],
    ['BOUNDS\n UP b u 1\n UP b u 3', { upper: [1, 'Infinity'] }, /line 13.*second UP bound of "u"/],
    ['RHS\n b low 1 low 3', { b_ge: [1] }, /line 12.*second entry of RHS for "low"/],
    [' v even 5', { A_eq: [[0, 1]] }, /line 11.*second coefficient of "v" in "even"/],
    ['QUADOBJ\n u u 4 v 1\n v u 1 v 6', { Q }, /line 12.*one triangle, but lists both/],
    ['ENDATA\nIMPORTANCES\nu 2', { c: [1, 2] }, /line 12: The text after ENDATA was left out/],
  ])('read %j with a warning', async (sections, data, warning) => {
    expect(await withSections(sections)).toMatchObject({ data, warnings: expect.stringMatching(warning) })
  })

  it.each([
    ['ENDATA\nNAME again\nQUADOBJ\n u u 4\n u v 1\n v v 6', { Q }],
    ['QMATRIX\n u u 4\n u v 1\n v u 1\n v v 6', { Q }],
    ['QSECTION cost\n u u 4\n v u 1\n v v 6', { Q }],
    ['RHS $ sides\n$ a whole line\n b low 2 $ even 5\n b even 3 $in tons', { b_ge: [2], b_eq: [3] }],
    ['RHS\n low 2 even 3\nRANGES\n low 4 even -1', { range_lower: [2, 2], range_upper: [6, 3] }],
    ['BOUNDS\n UP u 4\n FR v', { lower: [0, '-Infinity'], upper: [4, 'Infinity'] }],
    ['BOUNDS\n FR b u\n UP b u 4\n UP b v 1e30', { lower: ['-Infinity', 0], upper: [4, 'Infinity'] }],
    ['BOUNDS\n UP b u -2\n LO b u -5', { lower: [-5, 0] }],
    [
      ' $w cost 3 low 1e-13\nBOUNDS\n UP b $w 4 $ a name',
      { A_ge: [[1, 0, 1e-13]], upper: ['Infinity', 'Infinity', 4] },
    ],
    ['NAME cost 3', { c: [1, 2, 3] }],
  ])('read %j', async (sections, data) => {
    const plain = START.replace(/^.*spare.*\n/gm, '')
    expect(await withSections(sections, plain)).toMatchObject({ data, warnings: '' })
  })

  it('take a marked integer without bounds for binary', async () => {
    const marked = ` m 'MARKER' 'INTORG'\n i cost 1\n j cost 1\n m 'MARKER' 'INTEND'\n k cost 1\nBOUNDS\n LO b j 2`
    expect((await withSections(marked)).data.upper).toEqual(['Infinity', 'Infinity', 1, 'Infinity', 'Infinity'])
  })

  it('read the fixed format with Fortran exponents, blank set names, and numbers in names', async () => {
    const start =
      'NAME\nROWS\n N  cost\n G  1\n G  row 1\nCOLUMNS\n    u 1       cost      2.5d-1         row 1     1\n'
    const sections = 'RHS\n              row 1     1.5D2\nBOUNDS\n UP           u 1       3D2            $ at most'
    expect((await withSections(sections, start)).data).toMatchObject({ c: [0.25], b_ge: [0, 150], upper: 300 })
  })
})
