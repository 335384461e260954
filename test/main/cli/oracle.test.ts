import { spawnSync } from 'node:child_process'
import { cpSync, existsSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { examplesFolder } from '@main/paths'
import { solve } from '../../support/experiments'
import { HAS_SIGNALS, Sandbox, until } from '../../support/sandbox'
import { draftOf, Served } from '../api/served'

const NODE = `"${process.execPath}"`
const PYTHON = ['python3', 'python'].find((name) => spawnSync(name, ['-c', 'import json; f""']).status === 0)
const SHARP = { variables: { u: 2 }, minimize: 'oracle', subjectTo: ['-1 <= u <= 1'] }
const ENDLESS = ['--set', 'method.iterations=1e12']

/** |u₁ − 2| + |u₂ − 0.3|, whose optimum is 1. `before` runs before each reply, and sees `call` and `reply`. */
function withOracle(before = '', box = new Sandbox()) {
  box.write('e.json', { problem: SHARP, method: { iterations: 100, step: 'adaptive' } })
  box.write(
    'oracle.cjs',
    `const fs = require('fs')
    fs.appendFileSync('pids', process.pid + ' ')
    let call = 0
    require('readline').createInterface({ input: process.stdin }).on('line', (line) => {
      const away = JSON.parse(line).u.map((each, i) => each - [2, 0.3][i])
      const reply = { value: Math.abs(away[0]) + Math.abs(away[1]), subgradient: { u: away.map(Math.sign) } }
      call++
      ${before}
      console.log(JSON.stringify(reply))
    })`,
  )
  return { box, args: ['e.json', '--oracle', `${NODE} oracle.cjs`] }
}

const pidsIn = (box: Sandbox) => box.read('pids').trim().split(' ').map(Number)

/** A process that has ended, but that nobody has waited for, still takes a signal. */
function isAlive(pid: number) {
  try {
    process.kill(pid, 0)
    return process.platform !== 'linux' || !/\) Z /.test(readFileSync(`/proc/${pid}/stat`, 'utf8'))
  } catch {
    return false
  }
}

describe('the set-cover example', () => {
  const sets = readFileSync(join(examplesFolder, 'oracle', 'sets.txt'), 'utf8')
    .trim()
    .split('\n')
    .map((line) => line.split(' ').map(Number))

  async function expectTheLinearRelaxation(program: string) {
    const A = Array.from({ length: 25 }, (_, i) => sets.map((set) => Number(set.includes(i, 1))))
    const { certificate: primal } = await solve({
      problem: {
        variables: { x: sets.length },
        data: { A, cost: sets.map(([cost]) => cost) },
        minimize: 'dot(cost, x)',
        subjectTo: ['A*x >= 1', '0 <= x <= 1'],
      },
    })
    const box = new Sandbox()
    cpSync(join(examplesFolder, 'oracle'), box.folder, { recursive: true })
    const { id, certificate, oracle } = await box.json('solve', 'set-cover.json', '--oracle', `${program} sets.txt`)
    expect([certificate.lower, certificate.upper]).toEqual(
      [primal.lower, primal.upper].map((end) => expect.closeTo(end, 6)),
    )
    expect(oracle.calls).toBeLessThan(1500)

    await box.text('export', id, 'primal.csv', '--primal')
    const { stdout } = await box.spawn(process.execPath, ['round-cover.mjs', 'sets.txt', 'primal.csv']).ended
    const [, numbers, cost] = /sets (.*) cover every element, and cost (\d+)/.exec(stdout)!
    const chosen = numbers.split(', ').map((number) => sets[Number(number) - 1])
    expect(new Set(chosen.flatMap(([, ...elements]) => elements)).size).toBe(A.length)
    expect([chosen.reduce((sum, [price]) => sum + price, 0), Number(cost)]).toEqual([106, 106])
  }

  it('reaches the optimum of the linear relaxation in JavaScript', () =>
    expectTheLinearRelaxation(`${NODE} set-cover.mjs`))
  it.skipIf(!PYTHON)('reaches it in Python', () => expectTheLinearRelaxation(`${PYTHON} set_cover.py`))
})

describe('--oracle', () => {
  it('starts the program once for a run, which is saved with its command', async () => {
    const { box, args } = withOracle()
    const { id, certificate } = await box.json('run', ...args)
    expect(certificate).toMatchObject({ lower: expect.closeTo(1, 1), upper: expect.closeTo(1, 1) })
    expect(await box.json('show', id)).toMatchObject({ certificate, oracle: { command: args[2] } })
    expect(await box.text('show', id)).toContain('If your oracle keeps its promise')
    expect(pidsIn(box).map(isAlive)).toEqual([false])
  })

  it('serves check and plan', async () => {
    const { box, args } = withOracle()
    const { at } = await box.json('check', ...args, '--at', '{"u": [0, 1]}')
    expect(at).toMatchObject({ value: 2.7, subgradient: { u: [-1, 1] } })
    const { plans } = await box.json('plan', ...args, '--set', 'constants.G=2', '--accuracy', '0.1')
    // (RG/ε)² with R = √2.
    expect(plans.sharp.iterations / 800).toBeCloseTo(1, 2)
  })

  it('serves a sweep, which is taken up again only with the same program', async () => {
    const { box, args } = withOracle()
    const sweep = ['sweep', ...args, '--set', 'sweep={"errors.projection": [0.01, 0.1]}']
    await box.json(...sweep)
    await box.json(...sweep)
    expect(pidsIn(box)).toHaveLength(2)
    withOracle('reply.value += 5', box)
    await box.json(...sweep)
    const runs = await box.json('list', '--sort', 'best')
    expect(runs.map(({ best }) => best > 4).sort()).toEqual([false, false, true, true])
  })

  it('is named when a program is not found', async () => {
    const { box } = withOracle()
    expect(await box.refusal('run', 'e.json', '--oracle', 'no-such-program-here')).toMatch(
      /call 1, .*no-such-program-here/,
    )
  })

  const FAULTS = [
    ['exits', 'process.exit(3)', /exited with status 3/],
    ['prints other text', 'console.log("Solving...")', /printed "Solving...", which is not one line of JSON/],
    ['prints NaN', `return console.log('{"value": NaN}')`, /holds NaN/],
    ['gives a wrong length', 'reply.subgradient.u.push(0)', /3 numbers for "u", which has 2/],
  ] as const
  const failingAt = (call: number, fault: string) =>
    withOracle(`if (call === ${call}) { fs.writeSync(2, 'Last words\\n'); ${fault} }`)

  const PYTHON_DICT = ['prints a Python dict', `return console.log("{'value': 1}")`, /json\.dumps/] as const

  it.each([...FAULTS, PYTHON_DICT])('refuses a program that %s at once', async (_, fault, message) => {
    const { box, args } = failingAt(1, fault)
    const refusal = await box.refusal('run', ...args)
    expect(refusal).toMatch(message)
    expect(refusal).toMatch(/on call 1,[^]*standard error:\s+Last words/)
    expect(await box.json('list')).toEqual([])
  })

  it.each([
    ...FAULTS,
    ['hangs', 'Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0)', /no reply in 8 s/] as const,
  ])('saves the run so far of a program that %s later', async (_, fault, message) => {
    const { box, args } = failingAt(30, fault)
    const { status, stderr } = await box.run('run', ...args, '--oracle-timeout', '8')
    expect(status).toBe(1)
    expect(stderr).toMatch(message)
    expect(stderr).toMatch(/on call 30,[^]*standard error:\s+Last words/)
    const [{ iterations, certificate, ...run }] = await box.json('list')
    expect([run.status, iterations]).toEqual(['failed', 29])
    expect(certificate.lower).toBeLessThanOrEqual(1)
    expect(certificate.upper).toBeGreaterThanOrEqual(1)
    expect(pidsIn(box).map(isAlive)).toEqual([false])
  })

  it.runIf(process.platform === 'linux')('reads replies in pieces alike, with named pipes and without', async () => {
    // Now and then it pauses within a line, for long enough that the worker is recalled.
    const { box, args } = withOracle(`if (call === 1) fs.writeFileSync('piped', String(fs.fstatSync(0).isFIFO()))
      const text = JSON.stringify(reply) + '\\n'
      fs.writeSync(1, (call % 7 ? '' : '\\n') + text.slice(0, 9))
      if (call % 40 === 0) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 250)
      return fs.writeSync(1, text.slice(9))`)
    const { observed, solution, oracle } = await box.json('run', ...args)
    expect(box.read('piped')).toBe('true')
    box.env.PATH = box.folder
    expect(await box.json('run', ...args)).toMatchObject({ status: 'finished', observed, solution, oracle })
    expect(box.read('piped')).toBe('false')
  })

  it('shows the progress of a slow program in the library', async () => {
    const { box, args } = withOracle('Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 400)')
    const library = box.open()
    box.start('run', ...args)
    const run = await until(() => library.runs.list().runs.find(({ iterations }) => iterations > 0))
    expect(run.status).toBe('running')
    expect(run.iterations).toBeLessThan(50)
  })

  /** At call 20 it starts a child, and both then ignore their input and SIGTERM. */
  const STUBBORN = `if (call === 20) {
    const deaf = 'process.on("SIGTERM", () => {}); setTimeout(() => {}, 100000)'
    fs.appendFileSync('pids', require('child_process').spawn(process.execPath, ['-e', deaf]).pid + ' ')
    process.on('SIGTERM', () => {})
    return fs.writeFileSync('stuck', '')
  }`

  async function expectStoppedWithChildren(box: Sandbox) {
    expect(await box.json('list')).toMatchObject([{ status: 'stopped', iterations: 19 }])
    expect(pidsIn(box)).toHaveLength(2)
    await until(() => !pidsIn(box).some(isAlive))
  }

  it.skipIf(!HAS_SIGNALS)('ends the program and its children on Ctrl-C', async () => {
    const { box, args } = withOracle(STUBBORN)
    const { child, ended } = box.start('run', ...args, ...ENDLESS)
    await until(() => existsSync(box.path('stuck')))
    child.kill('SIGINT')
    await ended
    await expectStoppedWithChildren(box)
  })

  it("ends them on the workbench's Stop", async () => {
    const served = new Served()
    const { box, args } = withOracle(STUBBORN, served.box)
    const { ended } = box.start('run', ...args, ...ENDLESS)
    await until(() => existsSync(box.path('stuck')))
    const { id } = await until(async () => (await served.call('listRuns', {})).runs[0])
    await served.call('stopRun', { id })
    await ended
    await expectStoppedWithChildren(box)
  })
})

it('starts no program that an experiment or a request of the page names', async () => {
  const served = new Served()
  const { box, args } = withOracle('', served.box)
  const oracle = `${NODE} "${box.path('oracle.cjs')}"`
  expect(await box.refusal('run', box.write('named.json', { problem: SHARP, oracle }))).toMatch(/unknown key "oracle"/)
  for (const name of ['check', 'startRun', 'startSolve'] as const) {
    const { message } = await served.refusal(name, { draft: { ...draftOf({ problem: SHARP }), oracle }, oracle })
    expect(message).toContain(args[1])
  }
  expect(existsSync(box.path('pids'))).toBe(false)
})
