// The bound on a device's error, from its constants. All lengths are in the device's units. See docs/theory.md.
import type { DeviceAccuracy, DeviceGoal, DeviceProof } from '../experiment/device'
import { addDown, addUp, divideDown, multiplyDown, multiplyUp, padded } from '../numeric/outward'
import { norm } from '../numeric/vector'
import type { Spectrum } from './sizes'

export interface Proof extends DeviceProof {
  /** ‖M̃ − M‖₂ */
  tableError: number
  /** How far the clip's box reaches past the one that holds w*, on every side. */
  margin: number
  /** ‖σ‖, where σ_i is how far the rounded proximal map lies from the true one: its move plus its slip. */
  proxError: number
  /** The length of the moves of limits and kinks, and Σ move_i · (|∂_i s(x*)| + h_i's steepest slope). */
  move: number
  moveCost: number
  /** For each of the user's variables: its unit, its move, and √(H⁻¹)_ii. */
  variables: { unit: number; move: number; spread: number }[]
}

/** ρ ≥ ‖M̃‖₂, since M has the eigenvalues (1 − γλ)/(1 + γλ) for μ ≤ λ ≤ β. */
export function contractionOf({ mu, beta, gamma }: Spectrum, tableError: number): number {
  const low = multiplyDown(gamma, mu)
  const margin = Math.min(divideDown(2 * low, addUp(1, low)), divideDown(2, addUp(1, multiplyUp(gamma, beta))))
  return addUp(addUp(1, -margin), tableError)
}

/** e, the most that a step adds to the distance from the fixed point. */
export const stepError = ({ errors }: DeviceProof): number =>
  padded(Object.values(errors).reduce((sum, term) => sum + term, 0))

/** Of prox(w), where ‖w − w*‖ ≤ d, and where `known` bounds the gap of the nearest point that the true map gives. */
function accuracyAt(proof: Proof, d: number, known = Infinity): DeviceAccuracy {
  const { beta, gamma, proxError, move, moveCost, variables } = proof
  const near = d + proxError
  const gap = Math.min(known, (Math.max(beta, 1 / gamma) * near * near) / 2)
  let distance = 0
  for (const each of variables)
    distance = Math.max(distance, each.unit * (Math.min(near, Math.sqrt(2 * gap) * each.spread) + each.move))
  return { gap: padded((Math.sqrt(gap) + Math.sqrt(beta / 2) * move) ** 2 + moveCost), distance: padded(distance) }
}

/** ρ^t, rounded up. */
function powerUp(rho: number, t: number): number {
  if (t === 0) return 1
  const root = powerUp(rho, Math.floor(t / 2))
  return multiplyUp(multiplyUp(root, root), t % 2 === 1 ? rho : 1)
}

/** d_t ≥ ‖w_t − w*‖, from w_0 = 0. */
export const distanceAfter = (proof: DeviceProof, steps: number): number =>
  padded(powerUp(proof.rho, steps) * proof.start + stepError(proof) / addDown(1, -proof.rho))

/** At least ‖w − w*‖, where the device's step Δ from w is at most this long. */
const distanceByResidual = (proof: Proof, residual: number): number =>
  (residual + stepError(proof)) / addDown(1, -proof.rho)

/** The gap there. For an exact step, −(I + γH)Δ/(2γ) is a subgradient of f. */
function gapByResidual(proof: Proof, residual: number): number {
  const { mu, beta, gamma, tableError } = proof
  const factor = Math.max(...[mu, beta].map((lambda) => (1 / gamma + lambda) * ((1 / gamma + lambda) / lambda))) / 8
  return factor * (residual + stepError(proof) + tableError * distanceByResidual(proof, residual)) ** 2
}

/** Of a point from which the device's next step Δ has ‖Δ‖² ≤ squares. */
export const afterResidual = (proof: Proof, squares: number): DeviceAccuracy =>
  accuracyAt(proof, distanceByResidual(proof, Math.sqrt(squares)), gapByResidual(proof, Math.sqrt(squares)))

/**
 * At least ‖Δ_t‖. All errors but those of the sums are the same at each step, so they only move the fixed point. While
 * that stays inside the clip, the iterates settle around it.
 */
export function residualAfter(proof: Proof, steps: number): number {
  const { rho, start, errors, margin } = proof
  const slack = addDown(1, -rho)
  const drift = padded(stepError({ ...proof, errors: { ...errors, sums: 0 } }) / slack)
  if (!(drift <= margin)) return Infinity
  return padded((1 + rho) * (powerUp(rho, steps) * (start + drift) + errors.sums / slack) + errors.sums)
}

export function afterSteps(proof: Proof, steps: number): DeviceAccuracy {
  const residual = residualAfter(proof, steps)
  const known = residual < Infinity ? gapByResidual(proof, residual) : Infinity
  return accuracyAt(proof, distanceAfter(proof, steps), known)
}

export const meets = ({ gap, distance }: DeviceAccuracy, goal: DeviceGoal): boolean =>
  gap <= (goal.accuracy ?? Infinity) && distance <= (goal.distance ?? Infinity)

/** The least whole number from `from` to `to` that passes a test which stays true; `to` + 1 if none does. */
export function firstPassing(from: number, to: number, passes: (value: number) => boolean): number {
  let [low, high] = [from, to + 1]
  while (low < high) {
    const middle = low + Math.floor((high - low) / 2)
    if (passes(middle)) high = middle
    else low = middle + 1
  }
  return low
}

export const lengthUp = (entries: number[]): number => padded(norm(Float64Array.from(entries)))
