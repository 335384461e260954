import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { gzipSync } from 'node:zlib'
import { expect, it, onTestFinished } from 'vitest'
import { streamUserFile } from '@main/formats/disk'
import { LogWriter } from '@main/formats/log-writer'
import { readLog } from '@main/formats/readers/log'
import type { Chunks } from '@main/formats/text/stream'
import { Random } from '@shared/numeric/random'
import { bytesOf } from './files'

const VARIABLES = { w: 2, c: 1 }
const LOG = 't,alpha,w[1],w[2],c[1],g_w[1],g_w[2],g_c[1]\n0,0.5,1,2,3,4,5,6\n1,,7.5,8,9,,,\n'

async function stepsOf(chunks: Chunks) {
  const rows = (await Array.fromAsync(readLog('log.csv', chunks, VARIABLES))).flat()
  return rows.map(({ alpha, x, g }) => ({ alpha, x: [...x], g: g && [...g] }))
}

it.each([
  ['as written', LOG],
  ['with semicolons and decimal commas', LOG.replaceAll(',', ';').replaceAll('.', ',')],
  ['in UTF-16', Buffer.from(`\ufeff${LOG.replaceAll('\n', '\r\n')}`, 'utf16le')],
  ['with a closing message', `${LOG}Converged after 1 step\n`],
  ['gzipped', gzipSync(LOG)],
  [
    'from MATLAB',
    'Solver 2.1\nAlpha,c,g_c,w(1),w(2),g_w(1),g_w(2),note\n0.5,3,6,1,2,4,5,ok\nNaN,9,NaN,7.5,8,NaN,NaN,\n',
  ],
  ['from printf', '# alpha w[1] w[2] c g_w[1] g_w[2] g_c\n5e-1 1 2 3 4 5 6\n\nnan 7.5 8 9'],
])('reads a log %s, even a byte at a time', async (_, content) => {
  const bytes = bytesOf(content)
  for (const chunks of [[bytes], Array.from(bytes, (byte) => Uint8Array.of(byte))])
    expect(await stepsOf(chunks)).toEqual([
      { alpha: 0.5, x: [1, 2, 3], g: [4, 5, 6] },
      { alpha: null, x: [7.5, 8, 9], g: null },
    ])
})

it.each([
  [LOG.replace('g_w[2]', 'h'), /line 1: The log has no column g_w\[2\]/],
  [LOG.replace('t,', 'w[1],'), /Two columns are named "w\[1\]"/],
  [LOG.replace('4,5', '4,'), /line 2, column 7 \("g_w\[2\]"\): A value is missing/],
  [LOG.replace('0.5', ''), /line 2, column 2.*Only the last row/],
  [LOG.replace('0.5', '0,5'), /line 2.*9 cells/],
  [LOG.replace('\n1,', '\n10,'), /line 3.*t goes from 0 to 10/],
  [LOG.replace('7.5', 'inf'), /line 3, column 3.*not a finite number/],
  [LOG.split('\n')[0], /no rows/],
  ['1,2,3\n', /No row names the columns/],
  [gzipSync(LOG).subarray(0, 40), /gzip file is damaged/],
])('refuses a faulty log (%#)', async (content, message) => {
  await expect(stepsOf([bytesOf(content)])).rejects.toThrow(message)
})

it('gives rows long before the file ends', async () => {
  function* endless() {
    yield bytesOf('alpha,x,g_x\n')
    for (;;) yield bytesOf('0.5,1,2\n'.repeat(100))
  }
  const log = readLog('log.csv', endless(), { x: 1 })
  expect((await log.next()).value[0]).toMatchObject({ line: 2, alpha: 0.5 })
  await log.return(undefined)
})

it('reads back every bit that it wrote', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'subgrad-log-'))
  onTestFinished(() => rmSync(folder, { recursive: true }))
  const random = new Random(3)
  const three = () => Array.from({ length: 3 }, () => random.normal() * Math.exp(20 * random.normal()))
  const steps = Array.from({ length: 3000 }, (_, t) =>
    t < 2999 ? { alpha: random.uniform(), x: three(), g: three() } : { alpha: null, x: three(), g: null },
  )
  const writer = new LogWriter(join(folder, 'log.csv'), VARIABLES)
  steps.forEach(({ alpha, x, g }, line) =>
    writer.write({ line, alpha, x: Float64Array.from(x), g: g && Float64Array.from(g) }),
  )
  writer.close()
  expect(await stepsOf(streamUserFile(join(folder, 'log.csv')))).toEqual(steps)
  await expect(stepsOf(streamUserFile(join(folder, 'none.csv')))).rejects.toThrow(/no such file/)
  expect(() => new LogWriter(join(folder, 'none', 'log.csv'), VARIABLES)).toThrow(/no such folder/)
})

it.each([
  ['w[3]', 'w[3]'],
  ['W(0)', 'W(0)'],
  ['v,g_v', 'v'],
])('refuses a log that also has %s', async (columns, named) => {
  const refusal = stepsOf([bytesOf(LOG.replace('\n', `,${columns}\n`))])
  await expect(refusal).rejects.toThrow(`The log has ${named}, and the problem has only w with 2 entries`)
})
