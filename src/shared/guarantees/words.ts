import { formatBound } from '../base/text'
import type { Limited } from './theorem'

/** The quantity that a bound limits, as a formula. When maximising, a gap is f* less the value. */
export function limitedFormula(limits: Limited, sense: 'minimize' | 'maximize' = 'minimize'): string {
  if (limits === 'dualityGap') return 'the duality gap'
  if (limits === 'value') return '|mean − v|'
  return sense === 'maximize' ? `f* − ${limits}` : `${limits} − f*`
}

const SUPERSCRIPTS = '⁰¹²³⁴⁵⁶⁷⁸⁹'

/** "probability 1 − 10⁻⁶". The risk is rounded up, so that the statement stays true. */
export function describeProbability(risk: number): string {
  const rounded = formatBound(risk, 'up', 3)
  if (Number(rounded) >= 0.01) return `probability 1 − ${risk < 0.999 ? rounded : risk}`
  const [mantissa, exponent] = Number(rounded).toExponential().split('e-')
  if (!exponent) return 'probability 1'
  const power = `10⁻${exponent.replace(/\d/g, (digit) => SUPERSCRIPTS[Number(digit)])}`
  return `probability 1 − ${mantissa === '1' ? '' : `${mantissa}·`}${power}`
}
