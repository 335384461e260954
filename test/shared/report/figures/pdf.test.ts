import { inflateSync } from 'node:zlib'
import { expect, it } from 'vitest'
import type { Figure } from '@shared/report/figures/figure'
import { figureToPdf } from '@shared/report/figures/pdf'

const FIGURE: Figure = {
  title: 'Gaps',
  subject: '‖x‖ ≤ α, in float16',
  x: { label: 'Projection error δ_C', scale: 'log' },
  y: { label: 'Gap', scale: 'log' },
  series: [{ label: 'Run', color: 'blue', style: 'line', points: [0, 1, 2].map((k) => ({ x: 10 ** k, y: 10 ** -k })) }],
}

async function opened(figure: Figure) {
  const { bytes, warning } = await figureToPdf(figure)
  const file = Buffer.from(bytes).toString('latin1')
  const streams = [...file.matchAll(/FlateDecode[^]*?stream\n([^]*?)\nendstream/g)]
  return { file, warning, content: streams.map(([, data]) => inflateSync(Buffer.from(data, 'latin1'))).join('\n') }
}

it('is one column wide, of vectors, with its symbols in an embedded font', async () => {
  const { file, content, warning } = await opened(FIGURE)
  expect(file).toMatch(/^%PDF-1.4[^]*MediaBox \[0 0 252 /)
  expect(file).toContain('/FontFile2')
  expect(file).not.toMatch(/Helvetica|\/Subtype \/Image/)
  // The map from glyphs back to text names each character by its code.
  for (const symbol of 'δα‖≤−') expect(content).toContain(`<${symbol.charCodeAt(0).toString(16).padStart(4, '0')}>`)
  expect(warning).toBeUndefined()

  // A power law is a straight line, and the only path of three points.
  const [, ax, ay, bx, by, cx, cy] = /(\S+) (\S+) m\n(\S+) (\S+) l\n(\S+) (\S+) l\nS/.exec(content)!.map(Number)
  expect([bx, by]).toEqual([expect.closeTo((ax + cx) / 2, 1), expect.closeTo((ay + cy) / 2, 1)])
})

it('names the characters that its font lacks', async () => {
  expect((await opened({ ...FIGURE, subject: '実験 (a) \\ 1' })).warning).toMatch(/lacks 実 験,/)
})
