import { boundRounding } from '../../inexact/rounding-bounds'
import type { Advice, PlanReport } from '../../experiment/reports'
import type { Errors } from '../../problem/errors'
import { errorsInAdvance } from '../a-priori-errors'
import { pilotFromStart, type Pilot } from '../pilot'
import type { Study } from '../../evidence/study'
import { variantOf } from '../study'
import { leastAnswer, scheduleFor } from './schedule'

const MOST_BITS = 52

function everywhere(absoluteError: number): Parameters<typeof boundRounding>[3] {
  const format = { relativeError: 0, absoluteError }
  return { iterate: format, argument: format, subgradient: format }
}

function adviceFor(study: Study, errors: Errors[], accuracy: number, whole: number, fraction: number): Advice | null {
  const schedule = whole + fraction <= MOST_BITS ? scheduleFor(study, errors, accuracy) : null
  if (!schedule) return null
  const bits = Math.max(2, whole + fraction)
  const arithmetic = `fixed(${bits},${fraction})`
  return {
    count: bits,
    changes: { 'errors.arithmetic': arithmetic, ...schedule.changes },
    text: `${bits} bits, as ${arithmetic}, with ${schedule.text}`,
  }
}

/** From worst-case bounds on every value and every rounding. */
function provedBits(study: Study, others: Errors[], accuracy: number): Advice | null {
  const withFraction = (fraction: number): Advice | null => {
    const spacing = 2 ** -fraction
    const bound = boundRounding(study.problem, study.constants, others, everywhere(spacing / 2))
    if (!bound) return null
    const whole = Math.max(1, 1 + Math.ceil(Math.log2(bound.largest + spacing)))
    return adviceFor(study, bound.errors, accuracy, whole, fraction)
  }
  const range = boundRounding(study.problem, study.constants, others, everywhere(0))?.largest
  return range === undefined ? null : leastAnswer(0, MOST_BITS - 2 - Math.ceil(Math.log2(range + 1)), withFraction)
}

/** From pilot runs: first the bits before the point that avoid saturation, then those after it. */
function estimatedBits(study: Study, accuracy: number): Advice | null {
  const pilot = (whole: number, fraction: number): Pilot =>
    pilotFromStart(variantOf(study, { errors: { arithmetic: `fixed(${Math.max(2, whole + fraction)},${fraction})` } }))
  const whole = leastAnswer(1, MOST_BITS - 8, (bits) => (pilot(bits, MOST_BITS - bits).outOfRange ? null : bits))
  if (whole === null) return null
  return leastAnswer(0, MOST_BITS - whole, (fraction) => {
    // Coarse rounding can carry a value past the range, and then one more bit is needed.
    const needed = whole + fraction < MOST_BITS && pilot(whole, fraction).outOfRange ? whole + 1 : whole
    return adviceFor(study, pilot(needed, fraction).withoutPasses, accuracy, needed, fraction)
  })
}

/** The narrowest fixed-point format in which the sharp bound reaches the accuracy. */
export function adviseOnBits(study: Study, accuracy: number): PlanReport['bits'] {
  if (!scheduleFor(study, study.stated, accuracy))
    return {
      proved: null,
      estimated: null,
      note: 'No number of bits will do: even float64 is not guaranteed this accuracy.',
    }
  const others = errorsInAdvance(variantOf(study, { errors: { arithmetic: undefined, formats: undefined } }))
  const proved = others.estimated ? null : provedBits(study, others.errors, accuracy)
  const notes = ['The estimate rests on the rounding that short pilot runs met, and is no guarantee.']
  if (proved) notes.unshift('The proved answer allows for the worst rounding at every step.')
  else if (others.estimated)
    notes.push('It leaves out the error of the sweeps. A proof needs a tolerance that they reach.')
  else if (study.problem.setting === 'unbounded')
    notes.push('A proof needs a bounded set, which limits the values that are rounded.')
  else notes.push(`No proof was found with up to ${MOST_BITS} bits.`)
  return { proved, estimated: estimatedBits(study, accuracy), note: notes.join(' ') }
}
