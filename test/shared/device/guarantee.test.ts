import { describe, expect, test } from 'vitest'
import { designDevice, deviceOf } from '@shared/device/design'
import { liftProblem } from '@shared/device/lift'
import { afterSteps, distanceAfter, residualAfter } from '@shared/device/proof'
import { proximalPoint } from '@shared/device/penalty'
import { Simulator } from '@shared/device/simulator'
import { TestBench } from '@shared/device/test-bench'
import { compileProblem } from '@shared/formula/compile'
import { applyTo } from '@shared/numeric/arithmetic'
import { distance } from '@shared/numeric/vector'
import { generateCode } from '@shared/tasks/codegen'
import { CC, isInstalled, solveInC } from '../../support/c-compiler'
import { integersOf, judge, randomProblem, valuesOf } from '../../support/devices'
import { inputOf } from '../../support/experiments'

const RUNS = Number(process.env.SUBGRAD_PROPERTY_RUNS ?? 50)
const seeds = (from: number, count: number) => Array.from({ length: count }, (_, k) => from + k)
/** The independent solver's own error. */
const NOISE = 1e-10

const designOf = (experiment, goal) => designDevice(liftProblem(compileProblem(inputOf(experiment))), goal)

function simulate(device, values: number[][]) {
  const bench = new TestBench(device)
  return values.map((p) => [...bench.valuesOf(bench.call(Float64Array.from(p)).x)])
}

test('the simulated device keeps its guarantee, and each iterate its distance from the fixed point', () => {
  const words = new Set()
  for (const seed of seeds(1, RUNS)) {
    const problem = randomProblem(seed)
    const device = designOf(problem.experiment, problem.goal)
    const { guarantee, program, proof } = device
    words.add(program.bits)
    expect(guarantee.gap).toBeLessThanOrEqual(problem.goal.accuracy ?? Infinity)
    expect(guarantee.distance).toBeLessThanOrEqual(problem.goal.distance ?? Infinity)
    // Without the early stop, every call ends on the bound that counts steps.
    const patient = { ...device, program: { ...program, stop: -1 } }
    const both = [...simulate(device, problem.values), ...simulate(patient, problem.values)]
    const found = judge(problem, [...problem.values, ...problem.values], both)
    expect(found.feasible, `seed ${seed}`).toBe(true)
    expect(found.gap, `seed ${seed}`).toBeLessThanOrEqual(guarantee.gap + NOISE)
    expect(found.distance, `seed ${seed}`).toBeLessThanOrEqual(guarantee.distance + NOISE)

    const bench = new TestBench(device)
    for (const p of problem.values.map((value) => Float64Array.from(value))) {
      const { x, gradient } = bench.optimum(p, bench.call(p).w)
      const fixedPoint = x.map((entry, i) => entry - proof.gamma * gradient[i])
      let excess = Math.max(...fixedPoint.map((entry, i) => Math.abs(entry) - program.box[i]))
      new Simulator(patient.program).call(bench.integersOf(p), (t, _, w) => {
        excess = Math.max(excess, distance(w, fixedPoint) - distanceAfter(proof, t))
      })
      expect(excess, `seed ${seed}`).toBeLessThanOrEqual(1e-3)
    }
  }
  expect([...words].sort()).toEqual([16, 32])
})

test('the rounding of the tables and of the proximal map stays within what the proof charges for it', () => {
  for (const seed of seeds(3001, RUNS)) {
    const problem = randomProblem(seed)
    const device = designOf(problem.experiment, { accuracy: 1e9, bits: 16 })
    const { program, proof, parameters, scaled } = device
    const bench = new TestBench(device)
    for (const p of problem.values.map((value) => Float64Array.from(value))) {
      // The exact tables take z* to w*.
      const { x, gradient } = bench.optimum(p, bench.call(p).w)
      const [w, z] = [-1, 1].map((sign) => x.map((entry, i) => entry + sign * proof.gamma * gradient[i]))
      const pushes = applyTo(
        program.N,
        p.map((entry, j) => (entry - parameters.offset[j]) / parameters.scale[j]),
      )
      const image = applyTo(program.M, z).map(
        (sum, i) => (sum + pushes[i] + Number(program.b[i])) / 2 ** program.shift - 1 / 2,
      )
      expect(distance(image, w), `seed ${seed}`).toBeLessThanOrEqual(proof.errors.tables + 1e-3)
    }
    let slip = 0
    new Simulator({ ...program, stop: -1 }).call(program.reach, (_, x, w) => {
      const exact = w.map((entry, i) => proximalPoint(scaled.penalties[i], proof.gamma, entry))
      slip = Math.max(slip, distance(x, exact))
    })
    expect(2 * slip, `seed ${seed}`).toBeLessThanOrEqual(proof.errors.prox + 1e-9)
  }
})

test('a limit that no grid can hold is charged for its move', () => {
  // The range is far wider than the limits, so that they lie within one unit, and the optimum is at one of them.
  const minimize = '(x - p)^2'
  const parameters = { p: { lower: -1, upper: 1 } }
  const problem = { variables: { x: 1 }, data: { p: 0 }, parameters, minimize, subjectTo: ['-1e-5 <= x <= 0'] }
  const device = designOf({ problem }, { accuracy: 1, bits: 16 })
  const [[low], [high]] = simulate(device, [[-1], [1]])
  const gap = Math.max((low + 1) ** 2 - (1 - 1e-5) ** 2, (high - 1) ** 2 - 1)
  expect(gap / afterSteps(device.proof, 100).gap).toSatisfy((share: number) => share > 0.9 && share <= 1)
})

test('at the best gap that 16 bits are proved to give, each step is as short and each gap as small as promised', () => {
  let settling = 0
  for (const seed of seeds(2001, RUNS / 2)) {
    const problem = randomProblem(seed)
    const machine = designOf(problem.experiment, { accuracy: 1e9, bits: 16 })
    const device = deviceOf(machine, { accuracy: 1.05 * afterSteps(machine.proof, 1e6).gap })
    const patient = { ...device, program: { ...device.program, stop: -1 } }
    const both = [...simulate(device, problem.values), ...simulate(patient, problem.values)]
    const { gap } = judge(problem, [...problem.values, ...problem.values], both)
    expect(gap, `seed ${seed}`).toBeLessThanOrEqual(device.guarantee.gap + NOISE)

    settling += Number(residualAfter(device.proof, 0) < Infinity)
    for (const p of problem.values) {
      const iterates = []
      const integers = new TestBench(device).integersOf(Float64Array.from(p))
      new Simulator(patient.program).call(integers, (_, __, w) => iterates.push(w.slice()))
      const isShort = (w, t: number) => distance(w, iterates[t]) <= residualAfter(device.proof, t)
      expect(iterates.slice(1).every(isShort), `seed ${seed}`).toBe(true)
    }
  }
  expect(settling).toBeGreaterThan(RUNS / 4)
})

describe.skipIf(!isInstalled(CC))('the compiled C', () => {
  test.each(seeds(1001, Math.ceil(RUNS / 5)))(
    'keeps its guarantee at the corners and the worst value: seed %i',
    (seed) => {
      const problem = randomProblem(seed)
      const code = generateCode(inputOf(problem.experiment), problem.goal)
      const worst = (code.tried.worst.p ?? []) as number[]
      const values = [worst, ...problem.values]
      const { verdict, calls } = solveInC(
        code,
        values.map((p) => integersOf(code.parameters, p)),
      )
      expect(verdict).toMatch(/^(\d+) of \1 vectors agree/)
      for (const { steps } of calls) expect(steps >= 1 && steps <= code.iterations).toBe(true)
      const solutions = calls.map(({ x }) => valuesOf(code.solution, x))
      const found = judge(problem, values, solutions)
      expect(found.feasible).toBe(true)
      expect(found.gap).toBeLessThanOrEqual(code.guarantee.gap + NOISE)
      expect(found.distance).toBeLessThanOrEqual(code.guarantee.distance + NOISE)
      const measure = problem.goal.accuracy ? 'gap' : 'distance'
      const atWorst = judge(problem, [worst], solutions)[measure]
      expect(Math.abs(atWorst - code.tried[measure])).toBeLessThanOrEqual(1e-3 * atWorst + NOISE)
    },
  )
})

describe('a proof with one term halved promises what the device does not do', () => {
  /** Each variable's minimiser is p, so the true distance is known exactly. */
  const tracking = (size: number, minimize: string) => ({
    experiment: {
      problem: { variables: { x: size }, data: { p: 0 }, parameters: { p: { lower: -1, upper: 1 } }, minimize },
    },
    values: seeds(0, 2000).map((k) => [Math.cos(k)]),
    limits: seeds(0, size).map(() => [-Infinity, Infinity]),
    valueAt: () => 0,
    minimiserAt: ([p]) => seeds(0, size).map(() => p),
  })
  const single = tracking(1, '(x - p)^2')
  // Its solutions lie along the flat direction, in which the iteration is slowest.
  const valley = tracking(2, '(x[1] + x[2] - 2*p)^2 + 100*(x[1] - x[2])^2')
  const halved = (key) => (proof) => ({ ...proof, [key]: proof[key] / 2 })
  const halvedError = (key) => (proof) => ({ ...proof, errors: halved(key)(proof.errors) })

  test.each([
    ['the rounding of the sums', single, 1e-4, halvedError('sums')],
    ['the rounding of the parameters', single, 1e-4, halvedError('parameters')],
    ['the distance from the start', valley, 1e-2, halved('start')],
    ['the contraction', valley, 1e-2, halved('rho')],
  ])('%s', (_, problem, wanted, mutate) => {
    const goal = { distance: wanted }
    const sound = designOf(problem.experiment, goal)
    const excessOf = (device) => {
      const bound = afterSteps(device.proof, device.program.mostSteps).distance
      const patient = { ...device, program: { ...device.program, stop: -1 } }
      return judge(problem, problem.values, simulate(patient, problem.values)).distance / bound
    }
    expect(excessOf(sound)).toBeLessThanOrEqual(1)
    expect(excessOf(deviceOf({ ...sound, proof: mutate(sound.proof) }, goal))).toBeGreaterThan(1)
  })
})
