import type { DeviceAccuracy } from '../experiment/device'
import type { Device } from './design'
import { ExactSolver, type Optimum } from './exact-solver'
import { Simulator, type Call } from './simulator'

export interface Measurement extends DeviceAccuracy {
  steps: number
}

/** A device beside the exact solver, both fed with parameters in the user's units. */
export class TestBench {
  private readonly simulator: Simulator
  private readonly exact: ExactSolver

  constructor(readonly device: Device) {
    this.simulator = new Simulator(device.program)
    this.exact = new ExactSolver(device.scaled, device.spectrum, device.reflection)
  }

  private coordinatesOf(p: Float64Array): Float64Array {
    const { offset, scale } = this.device.parameters
    return p.map((entry, j) => (entry - offset[j]) / scale[j])
  }

  integersOf(p: Float64Array): Float64Array {
    return this.coordinatesOf(p).map((entry) => Math.round(entry) + 0)
  }

  /** The user's variables, in the user's units. */
  valuesOf(x: Float64Array): Float64Array {
    const { variables, program } = this.device
    return x.slice(0, program.shown).map((entry, i) => variables.offset[i] + variables.scale[i] * entry)
  }

  /** For a p in the range. */
  call(p: Float64Array): Call {
    return this.simulator.call(this.integersOf(p))!
  }

  optimum(p: Float64Array, start: Float64Array): Optimum {
    return this.exact.solve(this.coordinatesOf(p), start)
  }

  measure(p: Float64Array): Measurement {
    const { steps, x, w } = this.call(p)
    const optimum = this.optimum(p, w)
    const { variables, program } = this.device
    let distance = 0
    for (let i = 0; i < program.shown; i++)
      distance = Math.max(distance, variables.scale[i] * Math.abs(x[i] - optimum.x[i]))
    return { steps, gap: this.exact.gapOf(x, optimum), distance }
  }

  /** The gap after each of these ascending counts of steps, if the device did not stop early. */
  gapsAfter(counts: number[], p: Float64Array): number[] {
    const points: Float64Array[] = []
    const { w } = new Simulator({ ...this.device.program, stop: -1 }).call(this.integersOf(p), (step, x) => {
      if (step === counts[points.length]) points.push(x.slice())
    })!
    const optimum = this.optimum(p, w)
    return points.map((x) => this.exact.gapOf(x, optimum))
  }
}
