import { limit, onThreads, peer, subgrad, type Timing } from './contestants.ts'
import { figure } from './report.ts'
import { fastestOf } from './rounds.ts'
import type { Work } from './works.ts'

/** Steps for the check that the contestants agree. Over many more, rounding sends them along different paths. */
const CHECKED_STEPS = 100
/** The random errors differ, and a game has no best value. */
const UNCHECKED = ['noisy', 'game']

export const STEP_COLUMNS = ['Work', 'Subgrad, µs', 'NumPy or SciPy, µs', 'C, µs', 'Speed-up']
export const THREAD_COLUMNS = ['From one thread to two', 'Subgrad, µs', 'NumPy, µs', 'C, µs']

function ours({ experiment, alpha }: Work, iterations: number, ...flags: string[]): Timing {
  const method = { ...experiment.method, step: alpha, iterations }
  const { json } = subgrad<{ seconds: number; observed: { best: number } }>(
    'run',
    { ...experiment, method },
    '--no-reference',
    ...flags,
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

/** Microseconds a step: Subgrad's, the peer's and the C loop's. */
function timeEach(work: Work, ...flags: string[]): number[] {
  const { loop, data, alpha } = work
  const [many, few] = work.iterations
  return [
    ours(work, many, ...flags).seconds / many,
    peer(loop, data, few, alpha).seconds / few,
    loop === 'median' ? (limit(data, few, alpha)?.seconds ?? NaN) / few : NaN,
  ].map((seconds) => 1e6 * seconds)
}

export function measureSteps(work: Work): string[] {
  if (!UNCHECKED.includes(work.loop)) checkSameSteps(work)
  const [own, numpy, c] = fastestOf(() => timeEach(work))
  return [work.title, ...[own, numpy, c].map(figure), `${figure(numpy / own)}×`]
}

/** Each contestant on one thread and on two. Saving would take the second core in both. */
export function measureThreads(work: Work): string[] {
  const times = fastestOf(() => [...timeEach(work, '--no-save'), ...onThreads(2, () => timeEach(work, '--no-save'))], 4)
  const cells = [0, 1, 2].map((k) => [times[k], times[k + 3]])
  return [
    work.title,
    ...cells.map(([one, two]) => (one ? `${figure(one)} → ${figure(two)}: ${figure(one / two)}×` : '')),
  ]
}
