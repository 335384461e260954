import { execFileSync } from 'node:child_process'
import { readFileSync } from 'node:fs'
import { resolve } from 'node:path'
import { describe, expect, test } from 'vitest'
import { controlExperiment } from '@shared/report/templates/control/control'
import { parsePlant } from '@shared/report/templates/control/plant'
import { generateCode } from '@shared/tasks/codegen'
import { CC, folderWith, isInstalled, solveInC, STRICT } from '../../support/c-compiler'
import { inputOf } from '../../support/experiments'

const CRANE = JSON.parse(readFileSync('examples/plants/crane.json', 'utf8'))
const forPlant = (plant, request) => generateCode(inputOf(controlExperiment(parsePlant(plant), 'a plant')), request)
const ranged = { variables: { x: 2 }, data: { p: [0, 0] }, parameters: { p: { lower: -1, upper: 1 } } }
const forProblem = (problem, request: object = { accuracy: 1e-3 }, rest = {}) =>
  generateCode(inputOf({ problem: { ...ranged, minimize: 'sumSquares(x - p)', ...problem }, ...rest }), request)

describe('what cannot be done is refused, with its cause and its cure', () => {
  test.each([
    [{ minimize: 'sumSquares(x - p) + sum(logistic(x))' }, /logistic\(…\) has no integer form.*takes squares/],
    [{ minimize: 'sumSquares(x - p) + sum(abs(x)^3)' }, /\^3 has no integer form/],
    [{ minimize: 'sumSquares(x - p) + sumSquares(pos(x) + 1)' }, /pos\(…\).*inside another function/],
    [{ minimize: 'sumSquares(x - p) + max(x[1], x[2], 0)^2' }, /inside another function/],
    [{ minimize: 'sumSquares(x) + norm1(x - p)' }, /parameter moves its kink.*huber/],
    [{ minimize: 'sumSquares(x - p) + norm1(diff(x))' }, /joins several variables.*huber/],
    [
      { subjectTo: ['x <= 5', 'x[1] + x[2] <= 1'] },
      /subjectTo.1 is a hard constraint.*w\*sumSquares\(pos\(x\[1\] \+ x\[2\] - 1\)\)/,
    ],
    [{ subjectTo: ['x <= 0', 'x >= 1'] }, /No point meets/],
    [{ minimize: '1e200*sumSquares(x - p)' }, /Rescale/],
    [{ minimize: '(sum(x) - sum(p))^2' }, /μ > 0.*ridge/],
    [{ minimize: 'sum(huber(x - p, 1))' }, /Huber terms.*add nothing.*ridge/],
    [{ minimize: '(x[1] - p[1])^2 + abs(x[2])' }, /no square holds x\[2\]/],
    [{ variables: { x: 1e5 }, minimize: 'sumSquares(x - p[1])' }, /limit is 500 variables.*100,000/],
    [
      { minimize: 'sumSquares(x) + sum(huber(t*x[1] - p[1], 1))', data: { p: [0, 0], t: [...Array(600).keys()] } },
      /limit is 500/,
    ],
    [{ variables: { x: 2, y: 1 }, minimize: 'sumSquares(x - p) - y^2', maximizeOver: ['y'] }, /this is a game/],
  ])('%j', (problem, message) => expect(() => forProblem(problem)).toThrow(message))

  test.each([16, 32])('the best accuracy that it names for %i bits can be had, and no much better one', (bits) => {
    const problem = { minimize: 'sumSquares(x - p) + 10*sum(x)^2', subjectTo: ['-0.3 <= x <= 0.7'] }
    let best = NaN
    try {
      forProblem(problem, { accuracy: 1e-30, bits })
    } catch (error) {
      best = Number(new RegExp(`${bits} bits .* a gap of (\\S+),`).exec(error.message)[1])
    }
    expect(forProblem(problem, { accuracy: best, bits }).guarantee.gap).toBeLessThanOrEqual(best)
    expect(() => forProblem(problem, { accuracy: 0.9 * best, bits })).toThrow(/bits/)
  })

  test.each(['a b', '1st', 'x;', '../up', 'stdint', ''])('the name "%s"', (name) =>
    expect(() => forProblem({}, { accuracy: 1, name })).toThrow(/The name/),
  )
})

test('a plant is steered as its exact controller steers it, and a state that leaves the range is reported', () => {
  const { closedLoop, variables, warnings } = forPlant(CRANE, { distance: 1e-4 })
  // The two sides of the limit on the speed share one variable at each step.
  expect([variables, closedLoop.leaves, warnings]).toEqual([24, null, []])
  const { integer, exact } = closedLoop
  expect(integer.states[1][1]).toBeCloseTo(integer.states[0][1] + 0.4 * integer.inputs[0][0], 12)
  expect(integer.states.flat()).toEqual(exact.states.flat().map((entry) => expect.closeTo(entry, 3)))
  expect(Math.hypot(...integer.states.at(-1))).toBeLessThan(0.01)

  // From 1.6, x⁺ = 2x + u with |u| ≤ 1 reaches 2.2 and then 3.4.
  const weak = {
    A: 2,
    B: 1,
    Q: 1,
    R: 1,
    horizon: 3,
    inputs: { lower: -1, upper: 1 },
    start: { lower: -3.2, upper: 3.2 },
  }
  expect(forPlant(weak, { accuracy: 0.1 }).closedLoop.leaves).toEqual({ step: 2, entry: 0, name: 'state' })
})

test('the loop names the reference that it steers to, and the page keeps the letters of a name', () => {
  const range = { lower: 0, upper: 100 }
  const oven = { name: 'Oven in °C\u202e', A: 0.9, B: 1, Q: 1, R: 1e-6, horizon: 2, start: range, reference: range }
  const { closedLoop, files } = forPlant(oven, { accuracy: 1e-3 })
  expect(closedLoop.reference).toEqual([50])
  expect(closedLoop.integer.states.at(-1)[0]).toBeCloseTo(50, 1)
  expect(files['solver.md']).toContain('    Oven in °C<U+202E>\n')
})

describe.skipIf(!isInstalled(CC))('the C', () => {
  test('takes just the integers that a value in the range rounds to', () => {
    const code = forProblem({ parameters: { p: { lower: [2, 5], upper: [3, 5] } }, data: { p: [2, 5] } })
    const end = Math.round((3 - code.parameters.offset[0]) / code.parameters.scale[0])
    const { calls } = solveInC(code, [
      [end, 0],
      [-end, 0],
      [end + 1, 0],
      [-end - 1, 0],
      [0, 1],
      [-32768, 32767],
    ])
    expect(calls.map(({ steps }) => Math.sign(steps))).toEqual([1, 1, -1, -1, -1, -1])
  })

  test("keeps the user's text inside its comments and identifiers", () => {
    const name = 'a */ #error one /* ??/\n#error two \\\n\u202e *\\\n/ #error three'
    const problem = { variables: { α: 1, u03B1: 1 }, minimize: '(α - p[1])^2 + 2*(u03B1 - p[2])^2/3' }
    const code = forProblem(problem, { accuracy: 1e-3, name: 'Pump_2' }, { name })
    expect(solveInC(code, [[0, 0]]).verdict).toMatch(/^(\d+) of \1 /)
    const text = code.files['Pump_2.h'] + code.files['Pump_2.c']
    expect(text).toMatch(/^[ -~\n]*$/)
    expect(text.match(/#include.*/g)).toEqual(['#include <stdint.h>', '#include "Pump_2.h"'])
    expect(text).not.toMatch(/float|double|alloc/)
  })

  test("runs under the manual's own caller", () => {
    const [, caller] = /```c title="control.c"\r?\n([^]*?)```/.exec(readFileSync('docs/device.md', 'utf8'))
    const code = forPlant({ ...CRANE, start: { lower: -0.4, upper: 0.4 } }, { distance: 1e-3, name: 'crane' })
    const main = `#include <stdio.h>
int main(void) {
    const double inside[4] = {${code.closedLoop.exact.states[0]}}, outside[4] = {0.41, 0, 0, 0};
    double u = 0;
    const int taken = control(inside, &u) - control(outside, &u);
    printf("%d %f", taken, u);
    return 0;
}
`
    const cwd = folderWith({ ...code.files, 'control.c': caller + main })
    execFileSync(CC, [...STRICT, '-o', 'control', 'control.c', 'crane.c', '-lm'], { cwd })
    const printed = execFileSync(resolve(cwd, 'control'), { encoding: 'utf8' }).split(' ').map(Number)
    expect(printed).toEqual([1, expect.closeTo(code.closedLoop.exact.inputs[0][0], 2)])
  })

  test('fails its own test once a table is changed', () => {
    const code = forProblem({})
    const changed = code.files['solver.c'].replace(/(N\[SIZE\].*\n *\{)\d+/, '$1100')
    expect(() => solveInC({ ...code, files: { ...code.files, 'solver.c': changed } }, [[0, 0]])).toThrow(/driver$/m)
  })
})

test.skipIf(!isInstalled('arm-none-eabi-gcc') || !isInstalled('qemu-system-arm'))(
  'a Cortex-M0 gives the same integers',
  () => {
    const board = resolve('examples/cortex-m0')
    const target = ['-mcpu=cortex-m0', '-mthumb', '-Os', '--specs=nano.specs', '--specs=rdimon.specs', '-nostartfiles']
    for (const code of [
      forPlant(CRANE, { accuracy: 0.01 }),
      forProblem({ minimize: 'sumSquares(x - p) + sum(x)^2 + norm1(x)' }),
    ]) {
      const cwd = folderWith(code.files)
      const sources = [`${board}/start.c`, 'solver_test.c', 'solver.c']
      execFileSync(
        'arm-none-eabi-gcc',
        [...STRICT, ...target, '-T', `${board}/memory.ld`, '-o', 'test.elf', ...sources],
        { cwd },
      )
      const machine = ['-M', 'microbit', '-nographic', '-semihosting', '-kernel', 'test.elf']
      expect(execFileSync('qemu-system-arm', machine, { cwd, encoding: 'utf8', timeout: 60_000 })).toMatch(
        /^(\d+) of \1 /,
      )
    }
  },
)
