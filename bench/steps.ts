import { limit, peer, REPEATS, subgrad, type Timing } from './contestants.ts'
import { figure } from './report.ts'
import type { Work } from './works.ts'

/** Steps for the check that the contestants agree. Over many more, rounding sends them along different paths. */
const CHECKED_STEPS = 100
/** The random errors differ, and a game has no best value. */
const UNCHECKED = ['noisy', 'game']

export const STEP_COLUMNS = ['Work', 'Subgrad, µs', 'NumPy or SciPy, µs', 'C, µs', 'Speed-up']

function ours({ experiment, alpha }: Work, iterations: number): Timing {
  const method = { ...experiment.method, step: alpha, iterations }
  const { json } = subgrad<{ seconds: number; observed: { best: number } }>(
    'run',
    { ...experiment, method },
    '--no-reference',
  )
  return { seconds: json.seconds, best: json.observed.best }
}

function checkSameSteps(work: Work): void {
  const { loop, data, alpha, title } = work
  const expected = peer(loop, data, CHECKED_STEPS, alpha).best
  for (const timing of [ours(work, CHECKED_STEPS), loop === 'median' && limit(data, CHECKED_STEPS, alpha)])
    if (timing && !(Math.abs(timing.best - expected) <= 0.01 * Math.abs(expected)))
      throw new Error(`${title}: the peer reaches ${expected}, and another contestant ${timing.best}.`)
}

/** A row of the table. The contestants take turns, and each keeps its fastest run. */
export function measureSteps(work: Work): string[] {
  const {
    loop,
    data,
    alpha,
    iterations: [many, few],
  } = work
  if (!UNCHECKED.includes(loop)) checkSameSteps(work)
  const rounds = Array.from({ length: REPEATS }, () => [
    ours(work, many).seconds / many,
    peer(loop, data, few, alpha).seconds / few,
    loop === 'median' ? (limit(data, few, alpha)?.seconds ?? NaN) / few : NaN,
  ])
  const [own, numpy, c] = [0, 1, 2].map((k) => 1e6 * Math.min(...rounds.map((round) => round[k])))
  return [work.title, ...[own, numpy, c].map(figure), `${figure(numpy / own)}×`]
}
