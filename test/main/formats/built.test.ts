import { expect, it } from 'vitest'
import { Sandbox } from '../../support/sandbox'
import { floats, LP, MPS, NFG, npz, workbook } from './files'

// Readers load their libraries on demand, so only the build shows whether those were bundled rightly.
const MEDIAN = ['--template', 'median', '--target', 'y']
const line = (length: number) => [['x', 'y'], ...Array.from({ length }, (_, k) => [Math.sin(k), 3 * Math.sin(k) + 1])]

it.each([
  ['small.xlsx', workbook({ Data: line(5) }), MEDIAN, 0],
  ['large.xlsx', workbook({ Data: line(5), More: line(10_000) }), MEDIAN, 0],
  [
    'fit.npz',
    npz({ X: floats('3,', 1, 2, 4), y: floats('3,', 3, 5, 9), z: floats('1,', 0) }),
    [...MEDIAN, '--key', 'X'],
    0,
  ],
  ['latin.csv', Buffer.from('Höhe;y\n1;2\n2;4\n', 'latin1'), MEDIAN, 0],
  ['blend.mps', MPS, [], 39],
  ['blend.lp', LP, [], 39],
  ['duel.nfg', NFG, [], -0.0625],
])('the built command solves %s', async (name, content, flags, optimum) => {
  const sandbox = new Sandbox({ built: true })
  const { reference } = await sandbox.json(
    'run',
    sandbox.write(name, content),
    ...flags,
    '--set',
    'method.iterations=100',
  )
  expect(reference.value).toBeCloseTo(optimum, 6)
})
