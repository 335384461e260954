import { formatBound } from '../../base/text'
import type { Condition, Operand } from '../conditions'
import { startNearSet } from './error-conditions'
import { constant, DELTA_C } from '../keys'
import type { Known, Theorem } from '../theorem'

export const UNBOUNDED_KEYS = [
  constant('Kbar', 'the radius of a ball that holds all x with f(x) ≤ f(θ_0) + 4, for some θ_0 in C', 'K̄', '\\bar K'),
  constant('Lbar', 'a Lipschitz constant of f on B(0, K̄ + 4), raised to 1 if smaller', 'L̄', '\\bar L'),
  constant('K1', 'a radius of at least K̄ + 4 that holds the start', 'K1', 'K_1'),
  constant('L1', 'a Lipschitz constant of f on B(0, 3K1 + 2), at least L̄', 'L1', 'L_1'),
]

export const UNBOUNDED_HYPOTHESES = [
  String.raw`\{x : f(x) \le f(\theta_0) + 4\} \subset B(0, \bar K), \quad \theta_0 \in C, \quad \bar K \ge 1,
    \quad K_1 \ge \bar K + 4`,
  String.raw`f \text{ is } \bar L\text{-Lipschitz on } B(0, \bar K + 4) \text{ and }
    L_1\text{-Lipschitz on } B(0, 3K_1 + 2), \quad L_1 \ge \bar L \ge 1`,
  String.raw`\|x_0\| \le K_1, \quad d(x_0, C) \le \delta_C, \quad T \ge 2, \quad \alpha_t = \alpha`,
]

export const RADIUS_CONCLUSION = String.raw`\|x_t\| \le 2\bar K + K_1 \quad \text{for all } t`

export const PRINTED_FLAW =
  'The talk limits α by L̄, which holds only near the minimum. For f = x⁴ from x_0 = 1000 it allows α = 2·10⁻⁶, ' +
  'and then x_1 = −7000, far outside the promised radius of 1002.83. The repair limits α by L1.'

/** What Theorems 3 and 4 share, apart from their conditions. */
export const UNBOUNDED_FORM = {
  limits: 'mean',
  needsConstantStep: true,
  leastIterations: 2,
  radius: ({ Kbar, K1 }) => 2 * Kbar + K1,
} satisfies Partial<Theorem>

export const raisedLbar = ({ Lbar }: Known): number => Math.max(1, Lbar)

function constantAtLeast(name: string, symbol: string, known: Known, least: Operand): Condition {
  const [formula, value] = typeof least === 'number' ? [String(least), least] : least
  return {
    statement: `${symbol} ≥ ${formula}`,
    left: least,
    right: [symbol, known[name]],
    remedy: () => `Raise ${name} to ${formatBound(value, 'up')}, and with it the constants that depend on it.`,
  }
}

export function unboundedConditions(known: Known): Condition[] {
  return [
    constantAtLeast('Kbar', 'K̄', known, 1),
    constantAtLeast('K1', 'K1', known, ['K̄ + 4', known.Kbar + 4]),
    constantAtLeast('L1', 'L1', known, ['L̄', raisedLbar(known)]),
    constantAtLeast('K1', 'K1', known, ['‖x_0‖', known.startNorm]),
    startNearSet(['d(x_0, C)', known.startDistance], DELTA_C, known, known.K1),
  ]
}
