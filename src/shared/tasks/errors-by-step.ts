import { ErrorLedger } from '../evidence/error-ledger'
import { largestOfFormulas } from '../evidence/formula-errors'
import { isInexactnessApart } from '../evidence/formula-sums'
import type { Study } from '../evidence/study'
import { errorFormulasOf, hasErrorFormulas, mapErrors, toErrorSizes, type Errors } from '../problem/errors'
import { atStart } from '../problem/iterate'
import type { APrioriErrors } from './a-priori-errors'

/** Past this many steps, adding up the errors would take seconds, and each step is charged the largest. */
const MOST_STEPS = 1e8
/** From step t on, t/GRAIN steps share one bound on their errors, or one estimate. */
const GRAIN = { bound: 1e4, estimate: 100 }
const HALVINGS_PER_BLOCK = 12

/** Visits blocks of steps, from `first` to `last`, that cover the run and grow with t. */
function forEachBlock(count: number, grain: number, visit: (first: number, last: number) => void): void {
  for (let first = 0; first < count;) {
    const last = Math.min(first + Math.floor(first / grain), count - 1)
    visit(first, last)
    first = last + 1
  }
}

/** The errors of a run with these steps, added up before it; nothing unless some of them are formulas. */
export function ledgerInAdvance(
  study: Study,
  { errors, formulas, isOnGrid = false }: APrioriErrors,
  stepAt: (t: number) => number,
): ErrorLedger | undefined {
  const { experiment, iterations } = study
  if (!formulas || !hasErrorFormulas(experiment) || iterations > MOST_STEPS) return undefined
  const isApart = isInexactnessApart(study)
  const ledger = new ErrorLedger(study)
  forEachBlock(iterations, GRAIN.bound, (first, last) => {
    const inBlock = largestOfFormulas(study, [first, last], formulas.slopes, HALVINGS_PER_BLOCK).map((own, k) => {
      const sizes = mapErrors((name) => errors[k][name] - formulas.largest[k][name] + own[name])
      const capped = mapErrors((name) => Math.min(sizes[name], errors[k][name]))
      return { ...capped, ...(!isApart && { inexactness: errors[k].inexactness }), isProx: isOnGrid }
    })
    for (let t = first; t <= last; t++) ledger.add(stepAt(t), inBlock)
  })
  return ledger
}

/** About the mean or the largest of each formula over the run, with g as it is at the start. It serves to choose a step. */
export function typicalOfFormulas({ problem, experiment, iterations }: Study, measure: 'mean' | 'largest'): Errors[] {
  return problem.players.map((_, k) =>
    mapErrors((name) => {
      const formula = errorFormulasOf(experiment)[k][name]
      if (!formula) return 0
      const g = Math.sqrt(atStart(problem).iterates[k].subgradientSquares)
      const found = { mean: 0, largest: 0 }
      forEachBlock(iterations, GRAIN.estimate, (first, last) => {
        const size = formula.evaluate(first, g)
        if (!(size > 0 && size < Infinity)) return
        found.mean += (size * (last - first + 1)) / iterations
        found.largest = Math.max(found.largest, size)
      })
      return found[measure]
    }),
  )
}

/** The study with only those errors that are stated as numbers. */
export function withoutErrorFormulas(study: Study): Study {
  const { experiment, stated } = study
  if (!hasErrorFormulas(experiment)) return study
  return { ...study, experiment: { ...experiment, errors: { ...experiment.errors, ...toErrorSizes(stated) } } }
}
