// From a quadratic to the integers of a device, with the constants of their proof.
import { flagHint } from '../base/hints'
import { LIMITS } from '../base/limits'
import { Refusal } from '../base/refusal'
import { formatBound, formatCount, formatNumber } from '../base/text'
import { WORDS, type Bits, type DeviceAccuracy, type DeviceGoal } from '../experiment/device'
import { dense, rowValues, type DenseMatrix } from '../numeric/matrix'
import { padded } from '../numeric/outward'
import { CONVERSION_SLACK } from '../numeric/tolerances/device'
import { greatest, largestMagnitude } from '../numeric/vector'
import { exactMatrix, lengthBound, lengthOverCube, minus, normBound, scaleColumns, times } from './enclosed-matrix'
import type { EnclosedMatrix } from './enclosed-matrix'
import { roundProx } from './integer-prox'
import { steepestSlope } from './penalty'
import { largestOf, type Program } from './program'
import { afterResidual, afterSteps, contractionOf, firstPassing, lengthUp, meets, type Proof } from './proof'
import { onGrids, type Grid, type Quadratic } from './quadratic'
import { reflectionOf, sizesOf, spectrumOf, type Reflection, type Sizes, type Spectrum } from './sizes'
import { frameOf, notStronglyConvex, outOfScale, parameterGrid, variableGrid, type Frame } from './units'

/** A parameter's integers fill most of the word, so that a value just outside the range is refused and does not wrap. */
const PARAMETER_LEVELS = { 16: 30_000, 32: 2_000_000_000 }
/** The share of the word that the fixed point's box is to fill, before the units are adjusted to the limits. */
const FILL = 0.97
/** The clip lies this share of the word outside that box, so that it also holds the fixed point of the rounded tables. */
const MARGIN = 0.02

const marginOf = (bits: Bits): number => Math.floor(MARGIN * largestOf(bits))

/** The problem in a word's units. */
interface Fitted {
  variables: Grid
  parameters: Grid
  scaled: Quadratic
  spectrum: Spectrum
  sizes: Sizes
}

/** A device before it has a goal. */
export interface Machine extends Fitted {
  reflection: Reflection
  program: Omit<Program, 'mostSteps' | 'stop'>
  proof: Proof
}

export interface Device extends Machine {
  program: Program
  guarantee: DeviceAccuracy
}

function fitWord(problem: Quadratic, frame: Frame, goal: DeviceGoal, bits: Bits): Fitted {
  const largest = largestOf(bits)
  const { reach, ...parameters } = parameterGrid(problem.range, PARAMETER_LEVELS[bits])
  // Where the solution hardly moves, the goal keeps the units from shrinking to 0. In the frame H_ii is at most 1.
  const resolved = Math.min(Math.sqrt(goal.accuracy ?? Infinity), (goal.distance ?? Infinity) / greatest(frame.scale))
  let factor = Math.max(greatest(frame.sizes.box), resolved / largest) / (FILL * largest)
  for (;;) {
    const variables = variableGrid(problem, frame, factor, largest)
    const scaled = onGrids(problem, variables, parameters, reach)
    const spectrum = spectrumOf(scaled.H)
    if (!spectrum) throw notStronglyConvex()
    const sizes = sizesOf(scaled, spectrum)
    const needed = greatest(sizes.box)
    if (!Number.isFinite(needed)) throw outOfScale()
    if (needed <= largest - marginOf(bits)) return { variables, parameters, scaled, spectrum, sizes }
    factor *= needed / (FILL * largest)
  }
}

const rounded = ({ rows, columns, mid }: EnclosedMatrix, shift: number): DenseMatrix =>
  dense(
    rows,
    columns,
    mid.map((entry) => Math.round(entry * 2 ** shift) + 0),
  )

/** At the largest shift with which the tables fit the word and no row's sum can overflow the double word. */
function tablesOf(
  reflection: Reflection,
  box: Float64Array,
  reach: Float64Array,
  bits: Bits,
): { shift: number; M: DenseMatrix; N: DenseMatrix; b: DenseMatrix } | null {
  const weighted = (row: Float64Array, sizes: Float64Array): number =>
    row.reduce((sum, entry, j) => sum + Math.abs(entry) * sizes[j], 0)
  for (let shift = bits - 1; shift >= 1; shift--) {
    const [M, N, b] = [reflection.M, reflection.N, reflection.b].map((table) => rounded(table, shift))
    // |2x − w| ≤ |w| ≤ box, since x lies between 0 and w.
    const sums = b.values.map(
      (entry, i) => weighted(rowValues(M, i), box) + weighted(rowValues(N, i), reach) + Math.abs(entry) + 2 ** shift,
    )
    const fits = [M, N].every(({ values }) => largestMagnitude(values) <= largestOf(bits))
    if (fits && padded(greatest(sums)) < 2 ** (2 * bits - 1)) return { shift, M, N, b }
  }
  return null
}

/** Null where the word is too short for the rounded iteration to contract. */
export function machineOf(problem: Quadratic, frame: Frame, goal: DeviceGoal, bits: Bits): Machine | null {
  const fitted = fitWord(problem, frame, goal, bits)
  const { variables, scaled, spectrum, sizes } = fitted
  const { mu, beta, gamma } = spectrum
  const reflection = reflectionOf(scaled, spectrum)
  const [box, reach] = [sizes.box.map((size) => Math.ceil(size) + marginOf(bits)), scaled.range.upper]
  const tables = tablesOf(reflection, box, reach, bits)
  if (!tables) return null
  const { shift } = tables
  const [M, N, b] = [tables.M, tables.N, tables.b].map((table) => times(2 ** -shift, exactMatrix(table)))
  const tableError = normBound(minus(M, reflection.M))
  const rho = contractionOf(spectrum, tableError)
  if (!(rho < 1)) return null

  const prox = problem.penalties.map((penalty, i) =>
    roundProx(penalty, variables.offset[i], variables.scale[i], gamma, largestOf(bits)),
  )
  const proxError = lengthUp(prox.map(({ move, slip }) => move + slip))
  const errors = {
    tables: padded(
      tableError * sizes.reflected +
        lengthOverCube(scaleColumns(minus(N, reflection.N), reach)) +
        lengthBound(minus(b, reflection.b)),
    ),
    parameters: padded((1 / 2 + CONVERSION_SLACK) * lengthOverCube(N)),
    sums: padded(Math.sqrt(box.length) / 2),
    prox: 2 * proxError,
  }
  const moveCosts = prox.map(({ move }, i) => move * (sizes.gradient[i] + steepestSlope(scaled.penalties[i])))
  const proof: Proof = {
    ...{ mu, beta, gamma, rho, start: sizes.fixedPoint, errors, tableError, proxError },
    margin: marginOf(bits),
    move: lengthUp(prox.map(({ move }) => move)),
    moveCost: padded(moveCosts.reduce((sum, cost) => sum + cost, 0)),
    variables: prox
      .slice(0, problem.shown)
      .map(({ move }, i) => ({ unit: variables.scale[i], move, spread: sizes.spread[i] })),
  }
  const halved = Array.from(tables.b.values, (entry) => BigInt(entry) + (1n << BigInt(shift - 1)))
  const program = { ...tables, b: halved, bits, box, prox, reach, shown: problem.shown }
  return { ...fitted, reflection, program, proof }
}

/** The fewest steps and the earliest stop that the proof allows, or null if it does not reach the goal. */
export function deviceOf(machine: Machine, goal: DeviceGoal): Device | null {
  const { proof, program } = machine
  const mostSteps = firstPassing(1, LIMITS.deviceSteps, (steps) => meets(afterSteps(proof, steps), goal))
  if (mostSteps > LIMITS.deviceSteps) return null
  // Two such numbers fit the double word, and in the simulator a float64.
  const highestStop = 2 ** Math.min(2 * program.bits - 3, 51)
  const stop = firstPassing(0, highestStop, (squares) => !meets(afterResidual(proof, squares), goal)) - 1
  const endings = [afterSteps(proof, mostSteps), ...(stop >= 0 ? [afterResidual(proof, stop)] : [])]
  const guarantee = {
    gap: Math.max(...endings.map(({ gap }) => gap)),
    distance: Math.max(...endings.map(({ distance }) => distance)),
  }
  return { ...machine, program: { ...program, mostSteps, stop }, guarantee }
}

function outOfReach(machine: Machine | null, goal: DeviceGoal, bits: Bits): Refusal {
  const wider = bits === WORDS.at(-1) ? '' : `allow 32 bits${flagHint('bits', '32')}, `
  const cures = `${wider}narrow the parameters' range, or lower β/μ with a ridge or a shorter horizon.`
  if (!machine)
    return new Refusal(
      `In ${bits} bits the rounded iteration is not proved to converge, as β/μ is too large. You can ${cures}`,
    )
  const { proof } = machine
  const { gap, distance } = afterSteps(proof, LIMITS.deviceSteps)
  const best = [
    goal.accuracy && `a gap of ${formatBound(gap, 'up', 3)}`,
    goal.distance && `a distance of ${formatBound(distance, 'up', 3)}`,
  ].filter(Boolean)
  return new Refusal(
    `The best that ${bits} bits are proved to give in ${formatCount(LIMITS.deviceSteps)} steps is ${best.join(' and ')}, ` +
      `with β/μ = ${formatNumber(proof.beta / proof.mu, 3)}. Ask for no better than that, ${cures}`,
  )
}

/** In the narrowest word that is proved to reach the goal, unless the goal names one. */
export function designDevice(problem: Quadratic, goal: DeviceGoal): Device {
  const frame = frameOf(problem)
  const words = goal.bits ? [goal.bits] : WORDS
  let machine: Machine | null = null
  for (const bits of words) {
    machine = machineOf(problem, frame, goal, bits)
    const device = machine && deviceOf(machine, goal)
    if (device) return device
  }
  throw outOfReach(machine, goal, words.at(-1)!)
}
