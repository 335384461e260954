// Climbs toward the errors that bring a run nearest to its bound, on a problem whose every constant is exact.
import { expect, test } from 'vitest'
import { evaluateBound } from '@shared/guarantees/evaluate'
import { constantSteps } from '@shared/guarantees/steps'
import { THEOREMS } from '@shared/guarantees/table'
import { Random } from '@shared/numeric/random'

const CLIMBS = Number(process.env.SUBGRAD_PROPERTY_RUNS ?? 50) / 2

/** The gap as a share of the bound, for f = c (x − a)²/2 + λ|x| with β = 1, and two errors for each step. */
function shareOf(name, [curvature, step, penalty, centre, start, ...errors]) {
  const [c, alpha] = [curvature, step].map((each) => Math.min(1, Math.abs(each) + 0.01))
  const lambda = Math.abs(penalty)
  const shrink = (v, by) => Math.sign(v) * Math.max(0, Math.abs(v) - by)
  const f = (x) => (c * (x - centre) ** 2) / 2 + lambda * Math.abs(x)
  const minimiser = shrink(centre, lambda / c)
  const sums = THEOREMS[name].summation.begin(c)
  let [x, y, tau, G] = [start, start, 1, 0]
  for (let t = 0; t < errors.length; t += 2) {
    const [ofGradient, ofPoint] = [errors[t], errors[t + 1]]
    const prox = shrink(y - alpha * (c * (y - centre) + ofGradient), alpha * lambda)
    const next = prox + ofPoint
    const isProx = prox * next > 0 || ofPoint === 0
    sums.add(alpha, { subgradient: Math.abs(ofGradient), projection: Math.abs(ofPoint), inexactness: 0, isProx })
    // The contraction bound measures from the step without either error.
    const from = name === 'contraction' ? shrink(y - alpha * c * (y - centre), alpha * lambda) : prox
    G = lambda + c * Math.max(Math.abs(from - centre), Math.abs(next - centre))
    const later = (1 + Math.sqrt(1 + 4 * tau * tau)) / 2
    y = name === 'accelerated' ? next + ((tau - 1) / later) * (next - x) : next
    ;[x, tau] = [next, later]
  }
  const values = { R: Math.abs(start - minimiser), G, beta: 1, mu: c }
  const { value } = evaluateBound(name, values, { ...constantSteps(alpha, errors.length / 2), errors: [sums.sums()] })
  return (f(x) - f(minimiser)) / (value + 1e-12)
}

test.each(['contraction', 'descent', 'accelerated'])('no errors take a run past %s, and some come near', (name) => {
  const random = new Random(7)
  const draw = () => 2 * random.uniform() - 1
  let highest = 0
  for (let climb = 0; climb < CLIMBS; climb++) {
    let best = Array.from({ length: 5 + 2 * (1 + (climb % 6)) }, draw)
    let share = shareOf(name, best)
    for (let move = 0; move < 300; move++) {
      const tried = best.map((each) => (random.uniform() < 0.3 ? each * (1 + draw()) + draw() / 20 : each))
      const found = shareOf(name, tried)
      if (found > share) [best, share] = [tried, found]
    }
    highest = Math.max(highest, share)
  }
  expect(highest).toBeLessThanOrEqual(1 + 1e-9)
  expect(highest).toBeGreaterThan(0.95)
})
