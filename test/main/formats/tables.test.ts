import { gzipSync } from 'node:zlib'
import { describe, expect, it } from 'vitest'
import { inlineData, loadInput } from '@main/formats/load-data'
import { previewFile } from '@main/formats/preview'
import { bytesOf, numbersIn, plain, read, workbook, type Content } from './files'

const EXPECTED = [
  [1234.5, -2],
  [0.25, 40],
]
const CSV = 'Druck,Wärme\n1234.5,-2\n0.25,40\n'
const ROWS = [['Druck', 'Wärme'], ...EXPECTED]
const utf16 = Buffer.from(`\ufeff${CSV}`, 'utf16le')

const SPELLINGS: Record<string, Content> = {
  'plain CSV': CSV,
  'a byte-order mark and CRLF': `\ufeff${CSV.replaceAll('\n', '\r\n')}`,
  'old Mac line ends': CSV.replaceAll('\n', '\r'),
  'UTF-16': utf16,
  'big-endian UTF-16': Buffer.from(utf16).swap16(),
  'a legacy code page': Buffer.from(CSV, 'latin1'),
  gzip: gzipSync(CSV),
  tabs: CSV.replaceAll(',', '\t'),
  'aligned spaces': ' Druck   Wärme\n 1.2345e+03  -2\n 2.5D-1      40\n',
  'names in a comment': '# made today\n# Druck Wärme\n1234.5 -2\n0.25 40\n',
  'semicolons and decimal commas': 'Druck;Wärme\n1.234,5;−2\n0,25;40\n',
  'spaces between thousands': 'Druck;Wärme\n1\u202f234,5;-2\n0,25;40\n',
  'quoted thousands': '"Druck","Wärme"\n"1,234.5","-2"\n0.25,40\n',
  "Excel's sep line": 'sep=|\nDruck|Wärme\n1234.5|-2\n0.25|40\n',
  'titles, blank rows and a footnote': 'Run of 3 May,\n\nDruck,Wärme\n1234.5,-2\n,\n0.25,40\n\nSource: the lab,\n',
  'a header of two rows': ',Values,\n,Druck,Wärme\nfirst,1234.5,-2\nsecond,0.25,40\n',
  units: 'Druck,Wärme\n[bar],°C\n1234.5,-2\n0.25,40\n',
  'units for one column': 'Druck,Wärme\n,kelvin\n1234.5,-2\n0.25,40\n',
  'units that end early': 'Druck Wärme\nbar\n1234.5 -2\n0.25 40\n',
  'units beside row labels': 'test site,Druck,Wärme\n,pascal,\nnorth,1234.5,-2\nsouth,0.25,40\n',
  'a labelled row of units': 'site,Druck,Wärme\nUnit,bar,\nnorth,1234.5,-2\nsouth,0.25,40\n',
  'full-width digits': 'Druck,Wärme\n１，２３４．５,－２\n０.２５,４０\n',
  'notes right under a sheet': workbook({
    Data: [...ROWS, ['Measured', 'by hand,'], [null, 'twice.'], ['Year:', 2020]],
  }),
  'row labels': ',Druck,Wärme\n"a, b",1234.5,-2\n"two\nlines",0.25,40\n',
  "R's row labels": '"Druck" "Wärme"\n"1" 1234.5 -2\n"2" 0.25 40\n',
  "pandas's index": ',Druck,Wärme\n0,1234.5,-2\n1,0.25,40\n',
  'a row of totals': 'Site,Druck,Wärme\nnorth,1234.5,-2\nsouth,0.25,40\nTotal,1234.75,38\n',
  'trailing delimiters and odd case': ' DRUCK , wärme ,\n1234.5,-2,\n0.25,40,\n',
  'a workbook': workbook({ Notes: [['Read me first']], Data: [['Run of 3 May'], [], ...ROWS] }),
}

describe.each(Object.entries(SPELLINGS))('a table with %s', (_, content) => {
  it('gives the same numbers, whole and by name', async () => {
    expect(await numbersIn('t.csv', content)).toEqual(EXPECTED)
    expect(await numbersIn('t.csv', content, { columns: ['Wärme'] })).toEqual([-2, 40])
  })
})

it('takes no row of data for a header or for units', async () => {
  expect(await numbersIn('t.txt', '1 2\n3 4\n')).toEqual([
    [1, 2],
    [3, 4],
  ])
  expect(await numbersIn('t.csv', ',left,right\nA,-1,-2\nB,3,4\n')).toEqual([
    [-1, -2],
    [3, 4],
  ])
  expect(await numbersIn('t.csv', 'grade,n\npoor,1\ngood,2\naverage,9\n')).toEqual([1, 2, 9])
})

it.each([
  ['width,height\n1,2\n3,\n', /t\.csv, line 3, column 2 \("height"\): A value is missing.*--missing drop/],
  ['a,b\n1,2\n#N/A,4\n', /line 3, column 1.*missing/],
  ['a,b\n1,2\n3,4x\n', /line 3, column 2.*"4x" is not a number/],
  ['a,b\n1,2\n3,4²\n', /"4²" is not a number/],
  ['a,b\n1,2\nfew,many\n5,6\n', /line 3, column 1.*"few" is not a number/],
  ['site,b\nnorth,2\neast,3\nsouth,four\n', /line 4, column 2.*"four" is not a number/],
  ['site,a,b\nnorth,1,2\nsouth,NA,NA\n', /line 3, column 2.*missing/],
  ['a,b\n1,2\n3,0x10\n', /"0x10" is not a number/],
  ['a,b\n1,2\n3,1e999\n', /line 3, column 2.*infinite/],
  ['a,b\n1,2\n3\n5,6\n', /line 3.*1 cell.*2 columns/],
  ['a,b\n1,2\n"3,4\n5,6\n', /line 3: A quote opens here/],
  ['a\tb\n1,234\t2\n', /line 2, column 1.*ambiguous.*--decimal/],
  ['a;b\n1,5;2\n2.5;3\n', /line 3, column 1.*decimal mark/],
  ['a,b\n', /no rows of data/],
  ['', /empty/],
  ['\0\0\0\0\0', /not text/],
])('refuses %j with the place and the cause', async (content, message) => {
  await expect(read('t.csv', content)).rejects.toThrow(message)
})

it('takes any words for units if a column is left blank, and says so', async () => {
  const { value, warnings } = await read('t.csv', 'age at start,n,site\nyears,,by name\n4,5,north\n', {
    columns: [1, 2],
  })
  expect(plain(value)).toEqual([[4, 5]])
  expect(warnings).toMatch(/line 2: "years +by name" was taken for units/)
})

describe('options', () => {
  it('settle an ambiguous number', async () => {
    const readAs = (decimal: '.' | ',') => numbersIn('t.tsv', 'a\tb\n1,234\t2\n', { decimal })
    expect([await readAs('.'), await readAs(',')]).toEqual([[[1234, 2]], [[1.234, 2]]])
  })

  it('pick columns by number, and suggest a name', async () => {
    expect(await numbersIn('t.csv', CSV, { columns: [2, 1] })).toEqual(EXPECTED.map((row) => row.toReversed()))
    await expect(read('t.csv', CSV, { columns: ['Drucks'] })).rejects.toThrow(/Did you mean "Druck"/)
    await expect(read('t.csv', 'a,a\n1,2\n', { columns: ['a'] })).rejects.toThrow(/Columns 1, 2 are all named/)
  })

  it('name the encoding', async () => {
    await expect(read('t.csv', utf16.subarray(2))).rejects.toThrow(/not text.*--encoding utf-16le/)
    expect(await numbersIn('t.csv', utf16.subarray(2), { encoding: 'utf-16le' })).toEqual(EXPECTED)
    const cyrillic = Uint8Array.of(0xc2, 0xe5, 0xf1, 10, 0x37, 10)
    expect((await read('t.csv', cyrillic)).warnings).toMatch(/read as windows-1252.*--encoding/)
    expect(await numbersIn('t.csv', cyrillic, { encoding: 'cp1251', columns: ['Вес'] })).toEqual([7])
    await expect(read('t.csv', CSV, { encoding: 'klingon' })).rejects.toThrow(/"klingon" is unknown/)
  })

  it('pick a sheet', async () => {
    const book = workbook({ First: ROWS, 'Second try': [['n'], [5], [null], [6]] })
    for (const sheet of ['second TRY', 2]) expect(await numbersIn('b.xlsx', book, { sheet })).toEqual([5, 6])
    expect((await read('b.xlsx', book)).warnings).toMatch(/sheet "First".*--sheet/)
    await expect(read('b.xlsx', book, { sheet: 'Third' })).rejects.toThrow(/"First", "Second try"/)
  })

  it('drop a row from all entries on one table, and leave the table as it was for the next', async () => {
    const column = (name: string) => ({ file: 't.csv', columns: [name] })
    const data = {
      z: { ...column('a'), standardize: true },
      a: column('a'),
      b: { ...column('b'), missing: 'drop' as const },
    }
    const input = await loadInput({ problem: { variables: { x: 1 }, data } }, () => bytesOf('a,b\n1,2\n3,\n5,6\n'))
    expect(Object.values(input.data).map(plain)).toEqual([
      [-1, 1],
      [1, 5],
      [2, 6],
    ])
    expect(input.warnings.join()).toMatch(/Dropped 1 row.*line 3/)
    expect(inlineData(input).problem.data).toEqual({ z: [-1, 1], a: [1, 5], b: [2, 6] })
  })

  it('standardise constant and huge columns without NaN', async () => {
    const { value, warnings } = await read('t.csv', 'a,b\n0.1,1e300\n0.1,-1e300\n', { standardize: true })
    expect(plain(value)).toEqual([
      [0, 1],
      [0, -1],
    ])
    expect(warnings).toMatch(/Constant.*"a"/)
  })
})

it('previews a table that cannot be read yet', async () => {
  expect(await previewFile('t.csv', bytesOf('site,n\nnorth,1\nsouth,\neast,3\n'))).toMatchObject({
    columns: [
      { name: 'site', numeric: false, missing: 0 },
      { name: 'n', numeric: true, missing: 1 },
    ],
    rowCount: 3,
    rows: [
      ['north', '1'],
      ['south', ''],
      ['east', '3'],
    ],
  })
})

it.each([
  ['a,b\n1,2\n3,\n', 'A value is missing. Fill it in, or drop the 1 row with a missing value.'],
  ['a\tb\n1,234\t2\n', '"1,234" is ambiguous. Choose the decimal mark "." for 1234, or "," for 1.234.'],
])('words the reason for refusing %j without flags', async (content, reason) => {
  await expect(read('t.csv', content)).rejects.toMatchObject({ reason })
})
