import type { Certificate, Outcome } from '../../experiment/result'
import { capitalise, formatBound } from '../../base/text'

/** Enough digits to show two of the interval's width. */
function digitsFor(lower: number, upper: number): number {
  const size = Math.max(Math.abs(lower), Math.abs(upper))
  return Math.min(10, Math.max(4, Math.ceil(Math.log10(size / (upper - lower))) + 2 || 4))
}

function describe(
  { lower, upper }: Certificate,
  { setting, sense, relaxed }: Pick<Outcome, 'setting' | 'sense' | 'relaxed'>,
): string {
  const digits = lower !== null && upper !== null ? digitsFor(lower, upper) : 6
  const [low, high] = [formatBound(lower, 'down', digits), formatBound(upper, 'up', digits)]
  const subject =
    setting === 'game' ? 'The value of the game' : relaxed ? 'The optimum of the relaxation' : 'The optimum'
  if (lower === null && upper === null) return `${subject} has no bounds yet.`
  if (setting === 'game') {
    if (lower === null || upper === null)
      return `${subject} is ${lower === null ? `at most ${high}` : `at least ${low}`}.`
    const where = low === high ? `is ${low}` : `lies between ${low} and ${high}`
    return `${subject} ${where}; here are strategies that hold it to at most ${high} and to at least ${low}.`
  }
  const [reached, isReached] = sense === 'minimize' ? [high, upper !== null] : [low, lower !== null]
  const point = isReached
    ? `here is ${relaxed ? 'a point of the relaxation' : 'a feasible point'} that reaches ${reached}`
    : 'no feasible point was found'
  if (lower === null || upper === null) {
    const rest = isReached ? ' Nothing bounds it from the other side, since no proof says how far away it is.' : ''
    return `${subject} is ${lower === null ? `at most ${high}` : `at least ${low}`}; ${point}.${rest}`
  }
  const where = low === high ? `is ${low}` : `lies between ${low} and ${high}`
  return `${subject} ${where}; ${point}.`
}

/** The certificate in plain words, with what it takes on trust. During a run it is only an estimate. */
export function summarize(
  certificate: Certificate,
  kind: Pick<Outcome, 'setting' | 'sense' | 'relaxed'>,
  isChecked: boolean,
): string {
  const { lower, upper, condition } = certificate
  const text = describe(certificate, kind)
  const provisos = [
    ...(isChecked ? [] : ['by an estimate that is checked when the run ends']),
    ...(condition ? [condition] : []),
  ].join(', and ')
  if (!provisos || (lower === null && upper === null)) return text
  return `${capitalise(provisos)}, t${text.slice(1)}`
}
