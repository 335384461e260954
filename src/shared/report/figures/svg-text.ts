import { tag, type Attributes, type Markup } from './markup'
import { splitScripts } from './scripts'

export const FONT_FAMILY = 'Helvetica, Arial, "Liberation Sans", sans-serif'
const BASELINE_SHIFT = { none: 0, sub: 0.25, super: -0.4 }

/** No DOM can measure it here, so this is a slightly generous estimate for Helvetica. */
export function textWidth(text: string, size: number): number {
  let ems = 0
  for (const character of text) {
    if (/[ilj.,:;'|!ftr ()_⁰¹²³⁴-⁹⁻]/u.test(character)) ems += 0.33
    else if (/[mwMW\u2e80-\u{10ffff}]/u.test(character)) ems += 1
    else ems += /\p{Lu}/u.test(character) ? 0.7 : 0.57
  }
  return ems * size
}

export function wrap(text: string, size: number, width: number): string[] {
  const lines: string[] = []
  for (const word of text.split(/\s+/)) {
    const longer = `${lines.at(-1)} ${word}`
    if (lines.length > 0 && textWidth(longer, size) <= width) lines[lines.length - 1] = longer
    else lines.push(word)
  }
  return lines
}

/** Scripts are shifted with `dy`, since not every viewer knows `baseline-shift`. */
export function svgText(text: string, size: number, attributes: Attributes): Markup {
  let shift = 0
  const runs = splitScripts(text).map((run) => {
    const dy = BASELINE_SHIFT[run.script] * size - shift
    shift += dy
    if (dy === 0) return run.text
    return tag('tspan', { dy, 'font-size': run.script === 'none' ? undefined : 0.75 * size }, run.text)
  })
  return tag('text', { 'font-size': size, ...attributes }, runs)
}
