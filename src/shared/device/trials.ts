// What a device does on sampled parameters, as the simulator finds it.
import { greatest, range as indices } from 'd3-array'
import type { DeviceCurve, DeviceGoal, DeviceTrial } from '../experiment/device'
import type { Intervals } from '../numeric/intervals'
import { Random } from '../numeric/random'
import { climb, sampleRange, SAMPLES } from '../problem/sampling'
import { multiplicationsOf } from './program'
import { afterSteps } from './proof'
import type { Measurement, TestBench } from './test-bench'

/** Where the longest calls of all the samples would take more multiplications than this, there are fewer samples. */
const TRIAL_BUDGET = 6e9
const FEWEST_SAMPLES = 10
/** The climb's evaluations, as a share of the samples. */
const CLIMB_SHARE = 0.5
/** About so many samples ship with the code as test vectors. */
const VECTORS = 20
const CURVE_POINTS = 150

interface Sample extends Measurement {
  p: Float64Array
}

export interface Trials {
  tried: Omit<DeviceTrial, 'worst'>
  worst: Float64Array
  curve: DeviceCurve
  /** Integer parameters for the test program: the hardest, and a spread of the rest. */
  vectors: Float64Array[]
}

function curveOf(bench: TestBench, hardest: Sample[]): DeviceCurve {
  const { proof, program } = bench.device
  const steps = [...new Set(indices(CURVE_POINTS + 1).map((k) => Math.round((k * program.mostSteps) / CURVE_POINTS)))]
  const gaps = hardest.map(({ p }) => bench.gapsAfter(steps, p))
  return {
    steps,
    bound: steps.map((t) => afterSteps(proof, t).gap),
    gap: steps.map((_, k) => Math.max(...gaps.map((each) => each[k]))),
  }
}

export function tryDevice(bench: TestBench, range: Intervals, goal: DeviceGoal): Trials {
  const random = new Random(1)
  const affordable = Math.floor(TRIAL_BUDGET / multiplicationsOf(bench.device.program))
  const count = Math.max(FEWEST_SAMPLES, Math.min(SAMPLES, affordable))
  const samples: Sample[] = []
  const measure = (p: Float64Array): Sample => samples[samples.push({ p, ...bench.measure(p) }) - 1]
  const drawn = sampleRange(range, random, count).map(measure)

  const scoreOf = ({ gap, distance }: Sample): number => (goal.accuracy ? gap : distance)
  const from = greatest(drawn, scoreOf)!
  const evaluations = CLIMB_SHARE * count
  climb(range, { value: from.p, score: scoreOf(from) }, (p) => scoreOf(measure(p)), { random, evaluations })

  const [worst, slowest] = [greatest(samples, scoreOf)!, greatest(samples, ({ steps }) => steps)!]
  const hardest = [...new Set([worst, slowest, drawn[0]])]
  const spread = drawn.filter((_, k) => k % Math.ceil(drawn.length / VECTORS) === 0)
  // The climb's values lie near one another, and would bias the median.
  const steps = drawn.map((sample) => sample.steps).sort((a, b) => a - b)
  return {
    tried: {
      samples: samples.length,
      gap: Math.max(...samples.map(({ gap }) => gap)),
      distance: Math.max(...samples.map(({ distance }) => distance)),
      iterations: slowest.steps,
      medianIterations: steps[Math.floor(steps.length / 2)],
    },
    worst: worst.p,
    curve: curveOf(bench, hardest),
    vectors: [...new Set([...hardest, ...spread])].map(({ p }) => bench.integersOf(p)),
  }
}
