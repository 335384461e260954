// node bench/devices.ts [PLANT.json=ACCURACY …] times generated controllers against OSQP, after a build, and gives their
// size on a Cortex-M0. With --write it updates docs/device.md.
import { execFileSync, spawnSync } from 'node:child_process'
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { basename, join, resolve } from 'node:path'
import { parseArgs } from 'node:util'
import { root } from '../scripts/tools.ts'
import type { DeviceReport } from '../src/shared/experiment/device.ts'
import { figure, HARDWARE, table, writeFigures } from './report.ts'

const COLUMNS = [
  'Plant',
  'Variables',
  'Accuracy',
  'Word',
  'Steps proved',
  'Taken: median, most',
  'Worst gap',
  'Generating, s',
  'Call, µs',
  'OSQP, µs',
  'Speed-up',
  'Cortex-M0, bytes',
]
const PYTHON = process.env.SUBGRAD_PYTHON ?? 'python3'
const M0 = ['-mcpu=cortex-m0', '-mthumb', '-Os', '-nostdlib', '-Wl,-e,solver_solve']

const { values, positionals } = parseArgs({ options: { write: { type: 'boolean' } }, allowPositionals: true })
const folder = mkdtempSync(join(tmpdir(), 'subgrad-devices-'))
const env = { ...process.env, OPENBLAS_NUM_THREADS: '1' }
const output = (program: string, ...args: string[]): string =>
  execFileSync(program, args, { cwd: folder, env, encoding: 'utf8', stdio: 'pipe', maxBuffer: 1e8 })
const peer = (...args: string[]): string => output(PYTHON, join(root, 'bench', 'devices.py'), ...args)

/** The code and its tables, with the compiler's own routines for long products and for clearing memory. */
function sizeOnM0(): number {
  if (spawnSync('arm-none-eabi-gcc', ['--version']).status !== 0) return NaN
  output('arm-none-eabi-gcc', ...M0, '-o', 'm0', 'solver.c', '-lc', '-lgcc')
  return Number(output('arm-none-eabi-size', 'm0').split('\n')[1].trim().split(/\s+/)[0])
}

function measure(title: string, plant: string, accuracy: string): string[] {
  const started = performance.now()
  const text = output(
    process.execPath,
    join(root, 'bin', 'subgrad.js'),
    'codegen',
    plant,
    '--accuracy',
    accuracy,
    '--out',
    '.',
    '--json',
  )
  const seconds = (performance.now() - started) / 1000
  writeFileSync(join(folder, 'report.json'), text)
  const { variables, bits, iterations } = JSON.parse(text) as DeviceReport
  output('cc', '-O3', '-march=native', '-I.', '-o', 'timed', join(root, 'bench', 'devices.c'), 'solver.c')
  const { median, most, gap, ours, osqp } = JSON.parse(peer('compare', plant, accuracy)) as Record<string, number>
  const size = sizeOnM0()
  return [
    ...[title, String(variables), accuracy, String(bits), iterations.toLocaleString('en-US'), `${median}, ${most}`],
    ...[gap, seconds, 1e6 * ours, 1e6 * osqp].map(figure),
    `${figure(osqp / ours)}×`,
    Number.isNaN(size) ? '' : size.toLocaleString('en-US'),
  ]
}

try {
  const version = peer('plants').trim()
  const plants = [
    ['three masses', 'masses.json', '0.01'],
    ['the same, with limits on the states', 'limited.json', '0.01'],
    ['gantry crane', join(root, 'examples', 'plants', 'crane.json'), '0.01'],
    ...positionals
      .map((word) => word.split(/=(?=[^=]*$)/))
      .map(([path, accuracy]) => [basename(path, '.json'), resolve(path), accuracy]),
  ]
  const figures = table(
    COLUMNS,
    plants.map(
      ([title, plant, accuracy]) =>
        () =>
          measure(title, plant, accuracy),
    ),
  )
  if (values.write) await writeFigures('device.md', `Measured on ${HARDWARE}, with OSQP ${version}.`, figures)
} finally {
  rmSync(folder, { recursive: true })
}
