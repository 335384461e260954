import { formatEnd, intervalText } from '../../base/digits'
import { capitalise } from '../../base/text'
import type { Certificate, Outcome } from '../../experiment/result'

/** An interval that is narrower than so many digits is given as one number. */
const MOST_DIGITS = 10
const DIGITS_OF_ONE_END = 6

type Kind = Pick<Outcome, 'setting' | 'sense' | 'relaxed'>

/** Where the optimum is, and its ends as they are printed. */
function locate({ lower, upper }: Certificate): { where: string; low?: string; high?: string } {
  if (lower === null || upper === null) {
    const end = formatEnd((lower ?? upper)!, lower === null ? 'up' : 'down', DIGITS_OF_ONE_END)
    return lower === null ? { where: `is at most ${end}`, high: end } : { where: `is at least ${end}`, low: end }
  }
  const text = intervalText(lower, upper, MOST_DIGITS)
  if ('low' in text) return { where: `lies between ${text.low} and ${text.high}`, ...text }
  const number = text.isExact ? text.middle : `about ${text.middle}`
  return { where: `is ${number}`, low: number, high: number }
}

function describe(certificate: Certificate, { setting, sense, relaxed }: Kind): string {
  const subject =
    setting === 'game' ? 'The value of the game' : relaxed ? 'The optimum of the relaxation' : 'The optimum'
  if (certificate.lower === null && certificate.upper === null) return `${subject} has no bounds yet.`
  const { where, low, high } = locate(certificate)
  if (setting === 'game') {
    if (!low || !high) return `${subject} ${where}.`
    const held = low === high ? 'there' : `to at most ${high} and to at least ${low}`
    return `${subject} ${where}; here are strategies that hold it ${held}.`
  }
  const reached = sense === 'minimize' ? high : low
  if (!reached) return `${subject} ${where}; no feasible point was found.`
  const rest = low && high ? '' : ' Nothing bounds it from the other side, since no proof says how far away it is.'
  return `${subject} ${where}; here is ${relaxed ? 'a point of the relaxation' : 'a feasible point'} that reaches ${reached}.${rest}`
}

/** The certificate in plain words, with what it takes on trust. During a run it is only an estimate. */
export function summarize(certificate: Certificate, kind: Kind, isChecked: boolean): string {
  const { lower, upper, condition } = certificate
  const text = describe(certificate, kind)
  const provisos = [
    ...(isChecked ? [] : ['by an estimate that is checked when the run ends']),
    ...(condition ? [condition] : []),
  ].join(', and ')
  if (!provisos || (lower === null && upper === null)) return text
  return `${capitalise(provisos)}, t${text.slice(1)}`
}
