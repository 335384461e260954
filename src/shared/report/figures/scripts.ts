const SUPERSCRIPTS = '⁰¹²³⁴⁵⁶⁷⁸⁹⁻'
const PLAIN = '0123456789−'

export interface TextRun {
  text: string
  script: 'none' | 'sub' | 'super'
}

/** 10⁻³ for −3. */
export const powerOfTen = (exponent: number): string =>
  `10${[...String(exponent).replace('-', '−')].map((digit) => SUPERSCRIPTS[PLAIN.indexOf(digit)]).join('')}`

/** A short subscript on a one-letter symbol, as in δ_C and x_t but not in air_flow; or a run of superscripts. */
const SCRIPT = new RegExp(
  `(?<=(?<![\\p{L}\\p{N}_])\\p{L})_([A-Za-z0-9]\\d?)(?![\\p{L}\\p{N}_])|([${SUPERSCRIPTS}]+)`,
  'gu',
)

/** Cuts a label into runs that are set on, below and above the line. */
export function splitScripts(label: string): TextRun[] {
  const runs: TextRun[] = []
  let position = 0
  for (const match of label.matchAll(SCRIPT)) {
    const [whole, below, above] = match
    runs.push({ text: label.slice(position, match.index), script: 'none' })
    if (below) runs.push({ text: below, script: 'sub' })
    else runs.push({ text: [...above].map((digit) => PLAIN[SUPERSCRIPTS.indexOf(digit)]).join(''), script: 'super' })
    position = match.index + whole.length
  }
  runs.push({ text: label.slice(position), script: 'none' })
  return runs.filter((run) => run.text)
}
