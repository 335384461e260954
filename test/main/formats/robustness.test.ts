import { gzipSync } from 'node:zlib'
import fc from 'fast-check'
import { describe, expect, it } from 'vitest'
import { FORMATS } from '@main/formats/formats'
import { loadInput } from '@main/formats/load-data'
import { detectKind, openFile } from '@main/formats/open'
import { previewFile } from '@main/formats/preview'
import { readLog } from '@main/formats/readers/log'
import { Refusal } from '@shared/base/refusal'
import { bytesOf, floats, LP, MPS, NFG, npy, npz, open, read, workbook, type Content } from './files'

const SAMPLES: Record<string, Content> = {
  'a.csv': 'Plant data\n\nsite,"air, dry",loss\nnorth,1.5,2\nsouth,"1,200.5",4\nnorth,7,-9\nsouth,3,1\n',
  'a.txt': '# a b c\n1,5 2 3\n4 5,25 6\n7 8 10\n',
  'a.xlsx': workbook({
    Data: [
      ['a', 'b'],
      [1, 2],
      [3, 5],
    ],
  }),
  'a.npy': npy('<f8', '2, 2', new Uint8Array(Float64Array.of(1, 2, 3, 5).buffer)),
  'a.npz': npz({ table: floats('2, 2', 1, 2, 3, 5) }),
  'a.mtx': '%%MatrixMarket matrix coordinate real symmetric\n3 3 3\n1 1 2.5\n3 1 -1\n3 2 4\n',
  'a.libsvm': '+1 1:2 3:5\n-1 2:4 3:1e-2\n',
  'a.mps': MPS,
  'a.lp': LP,
  'a.nfg': NFG,
  'a.json': '{"problem": {"variables": {"x": 2}, "data": {"b": [[1, 2]]}, "minimize": "abs(b*x)"}}',
  'a.csv.gz': gzipSync('a,b\n1,2\n3,5\n'),
}
const SPLINTERS = [
  '',
  '\n',
  '\r',
  '"',
  ',',
  ';',
  ' ',
  '\t',
  '-',
  '0',
  '9999',
  '1e999',
  'NaN',
  '{',
  '}',
  '[',
  ':',
  '#',
  '\0',
  'é',
]
const RUNS = Number(process.env.SUBGRAD_MANGLE_RUNS ?? 150)

/** A few stretches cut out or written over, and now and then the end cut off. */
function mangled(content: Content) {
  const original = bytesOf(content)
  const place = fc.noBias(fc.nat(original.length))
  const patch = fc.oneof(fc.constantFrom(...SPLINTERS).map(bytesOf), fc.uint8Array({ maxLength: 3 }))
  const edits = fc.array(fc.tuple(place, fc.nat(4), patch), { minLength: 1, maxLength: 3 })
  return fc.tuple(edits, fc.option(place, { freq: 2 })).map(([list, end]) => {
    const edited = list.reduce(
      (bytes, [at, cut, added]) => Buffer.concat([bytes.subarray(0, at), added, bytes.subarray(at + cut)]),
      original,
    )
    return edited.subarray(0, end !== null && end % 3 === 0 ? end : undefined)
  })
}

async function expectResultOrRefusal(name: string, work: () => Promise<unknown>) {
  try {
    await work()
  } catch (error) {
    if (!(error instanceof Refusal)) throw error
    expect(error.message).toContain(name)
  }
}

async function load(name: string, bytes: Uint8Array) {
  const isData = ['table', 'matrix', 'libsvm'].includes(detectKind(name, bytes))
  if (isData) await previewFile(name, bytes)
  const { experiment } = await openFile(name, bytes, isData ? { template: 'median', target: '2' } : {})
  for (const value of Object.values((await loadInput(experiment, () => bytes)).data))
    expect(typeof value === 'number' ? [value] : [...('kind' in value ? value.values : value)]).not.toContain(NaN)
}

describe('mangled input gives numbers or a refusal that names the file', () => {
  it('with a sample for every reader', () => {
    const readers = FORMATS.filter(({ readData, readProblem }) => readData ?? readProblem)
    expect(readers.filter(({ extensions }) => !(`a.${extensions[0]}` in SAMPLES))).toEqual([])
  })

  it.each(Object.keys(SAMPLES))('%s', async (name) => {
    await load(name, bytesOf(SAMPLES[name]))
    const holds = (bytes: Uint8Array) => expectResultOrRefusal(name, () => load(name, bytes))
    await fc.assert(fc.asyncProperty(mangled(SAMPLES[name]), holds), { seed: 6, numRuns: RUNS })
  })

  it('a log', async () => {
    const holds = (bytes: Uint8Array) =>
      expectResultOrRefusal('log', () => Array.fromAsync(readLog('log', [bytes], { x: 1 })))
    await fc.assert(fc.asyncProperty(mangled('t,alpha,x[1],g_x[1]\n0,0.5,1,2\n1,0.5,3,4\n2,,5,\n'), holds), {
      seed: 6,
      numRuns: RUNS,
    })
  })
})

describe('a small file that claims a huge size is refused', () => {
  function claiming(bytes: Buffer, offset: number) {
    bytes.writeUInt32LE(600e6, offset)
    return bytes
  }
  // Large enough that deflate could have made it from the size that it claims.
  const book = workbook({ Data: [[Array.from({ length: 100_000 }, (_, k) => Math.sin(k)).join()]] })
  const packed = gzipSync('1,2\n')

  it.each([
    ['a.npy', npy('<f8', '1000000, 1000000', new Uint8Array(8)), /limit of 100,000,000/],
    ['a.npy', npy('<f8', '9000, 9000', new Uint8Array(8)), /but it has 8/],
    ['a.mtx', '%%MatrixMarket matrix array real general\n100000 100000\n1\n', /limit of 100,000,000/],
    ['a.mtx', '%%MatrixMarket matrix array real general\n9000 9000\n1\n', /too short/],
    ['a.mtx', '%%MatrixMarket matrix coordinate real general\n2 2 999999999999\n', /limit of 100,000,000/],
    ['a.mtx', '%%MatrixMarket matrix coordinate real general\n2000000000 2 1\n1 1 1\n', /limit of 10,000,000/],
    ['a.svm', '1 2000000000:1\n', /limit of 1,000,000/],
    ['a.gz', claiming(packed, packed.length - 4), /limit of 500 MB/],
    ['a.xlsx', claiming(book, book.lastIndexOf('PK\x01\x02') + 24), /limit of 500 MB/],
    ['a.xlsx', workbook({ Data: '<row r="1000000"><c r="XFD1000000"><v>1</v></c></row>' }), /limit of 100,000,000/],
  ])('%s (%#)', async (name, content, message) => {
    await expect(read(name, content)).rejects.toThrow(message)
  })

  it.each([
    ['a.nfg', 'NFG 1 R "" { "A" "B" } { 1000000 1000000 } 1 -1', /limit of 100,000,000/],
    ['a.json', '['.repeat(100_000), /limit of 200/],
  ])('%s', async (name, content, message) => {
    await expect(open(name, content)).rejects.toThrow(message)
  })
})
