import type { CheckedBracket } from '../../certificates/evidence'
import type { Tally } from '../../evidence/tally'
import type { Bounds, Hypothesis } from '../../experiment/bounds'
import type { Snapshot } from '../../experiment/result'
import { ORACLE_PROMISE } from '../../evidence/checked-bracket'
import { addScaled, norm } from '../../numeric/vector'
import { forgivingOracle } from '../../problem/failure'
import { atStart } from '../../problem/iterate'
import { averagePrimal } from '../../problem/primal'
import { costAt, nearestPoint, type Problem } from '../../problem/problem'
import { userOracleOf } from '../../problem/user-oracle/user-oracle'

const REFUTED: Hypothesis = {
  statement: ORACLE_PROMISE,
  holds: false,
  detail: 'two of its replies contradict each other',
}
const NO_CERTIFICATE = { lower: null, upper: null }

/**
 * A subgradient of the wrong sign can hold a run at a corner of the set, such as u = 0, and then "proves" that corner
 * optimal. One call on the other side shows it.
 */
export function probeLoneReply(problem: Problem): void {
  if (userOracleOf(problem)?.calls !== 1) return
  const [player] = forgivingOracle(problem).players
  const [{ x, subgradient }] = atStart(problem).iterates
  const uphill = x.slice()
  addScaled(uphill, (1 + norm(x)) / (norm(subgradient) || 1), subgradient)
  costAt(player, nearestPoint(player.set, uphill))
}

const refuted = (bounds: Bounds): Bounds =>
  Object.fromEntries(
    Object.entries(bounds).map(([name, { hypotheses }]) => [
      name,
      {
        applies: false,
        value: null,
        terms: null,
        hypotheses: hypotheses.map((each) => (each.statement === ORACLE_PROMISE ? REFUTED : each)),
      },
    ]),
  )

/** What a run has at its end to average the oracle's primal solutions with. */
export interface Ending {
  checked: CheckedBracket
  tally: Tally
}

/** Those with the certificate's weights, or where it has no far end with the steps'. Steps of length 0 leave the start's. */
function recoveredPrimal(
  problem: Problem,
  { checked, tally }: Ending,
): [Float64Array | undefined, 'certificate' | 'steps'] {
  if (checked.primal && checked.lower > -Infinity) return [checked.primal, 'certificate']
  const [whole] = tally.windows
  const [{ primal }] = whole.weight > 0 ? whole.averageMinorants() : atStart(problem).iterates
  return [averagePrimal([[primal, 1]]), 'steps']
}

/** Adds the number of calls, the primal and a failure after the last step, and takes back all that rested on a broken promise. */
export function withOracleVerdict(problem: Problem, snapshot: Snapshot, ending?: Ending): Snapshot {
  const oracle = userOracleOf(problem)
  if (!oracle) return snapshot
  const { calls, failure, isRefuted } = oracle
  const [primal, primalWeights] = ending && oracle.primal && !isRefuted ? recoveredPrimal(problem, ending) : []
  const recovered = primal && { oracle: { calls, primalWeights }, primal: oracle.primals.named(primal) }
  const outcome = { ...snapshot.outcome, oracle: { calls }, ...recovered }
  if (failure && (outcome.status === 'finished' || (isRefuted && outcome.status === 'stopped')))
    Object.assign(outcome, { status: 'failed', message: failure.message })
  if (!isRefuted) return { ...snapshot, outcome }
  return {
    outcome: {
      ...outcome,
      summary: 'Nothing is known of the optimum, since your oracle broke its promise.',
      certificate: NO_CERTIFICATE,
      baseline: null,
      solution: null,
      quality: undefined,
      constraints: undefined,
      bounds: refuted(outcome.bounds),
      faults: [],
    },
    checkpoints: snapshot.checkpoints.map((each) => ({ ...each, certificate: NO_CERTIFICATE, bounds: {} })),
  }
}
