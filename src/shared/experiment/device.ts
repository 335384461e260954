// What `codegen` is asked for, and what it reports.

export const WORDS = [16, 32] as const
export type Bits = (typeof WORDS)[number]

/** At least one of `accuracy` and `distance` is given. */
export interface DeviceGoal {
  /** The most that f(x) − f* may be. */
  accuracy?: number
  /** The most that any variable may be off, in the user's units. */
  distance?: number
  /** Default: the narrowest word that is proved. */
  bits?: Bits
}

export interface DeviceRequest extends DeviceGoal {
  /** The prefix of the C files and of every name in them. Default: solver. */
  name?: string
}

export interface DeviceAccuracy {
  gap: number
  distance: number
}

/** The constants of the bound, in the device's units. */
export interface DeviceProof {
  mu: number
  beta: number
  gamma: number
  /** Each step shrinks the distance from the fixed point w* by this factor, before its errors. */
  rho: number
  /** At least ‖w*‖. */
  start: number
  /** The terms of e: from rounding the tables, the parameters, the sums, and the limits and kinks. */
  errors: { tables: number; parameters: number; sums: number; prox: number }
}

/** An integer k stands for offset + scale · k. */
export interface DeviceUnits {
  /** One for each entry, as in `state[2]`. */
  names: string[]
  scale: number[]
  offset: number[]
}

/** What the simulator measured on sampled parameters. It is no guarantee. */
export interface DeviceTrial extends DeviceAccuracy {
  samples: number
  /** The most steps taken, and their median. */
  iterations: number
  medianIterations: number
  /** The value that gave the largest gap, or the largest distance where only that was asked for. */
  worst: Record<string, number | number[] | number[][]>
}

/** The gap of x_t without the early stop: its bound, and the largest on a few of the hardest samples. */
export interface DeviceCurve {
  steps: number[]
  bound: number[]
  gap: number[]
}

export interface Trajectory {
  /** x_0 … x_T and u_0 … u_{T−1}. */
  states: number[][]
  inputs: number[][]
}

/** A plant under the integer controller and under the exact one, from the experiment's own state. */
export interface ClosedLoop {
  integer: Trajectory
  exact: Trajectory
  /** The state that both steer to, where the plant has one. */
  reference: number[] | null
  /** The first step at which an entry of the integer controller's state is outside the proved range. Both end there. */
  leaves: { step: number; entry: number; name: string } | null
  /** Null stands for no limit. */
  limits: Record<'states' | 'inputs' | 'range', Record<'lower' | 'upper', (number | null)[]>>
}

export interface DeviceReport {
  name: string
  bits: Bits
  /** The most steps that any call takes. */
  iterations: number
  /** For every real value of the parameters in their range, rounded to its nearest integer. */
  guarantee: DeviceAccuracy
  /** A parameter's integer lies within ±limit. */
  parameters: DeviceUnits & { limit: number[] }
  solution: DeviceUnits
  /** The user's variables, and one for each soft constraint and Huber term. */
  variables: number
  tried: DeviceTrial
  /** Of the constant tables and a call's arrays on the stack, together and apart. */
  bytes: number
  memory: { tables: number; stack: number }
  /** Of the longest call. */
  multiplications: number
  proof: DeviceProof
  curve: DeviceCurve
  closedLoop?: ClosedLoop
  warnings: string[]
}

export interface GeneratedCode extends DeviceReport {
  /** The text of each file, by its name. */
  files: Record<string, string>
}
