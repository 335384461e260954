import { fileRefusal, placed, quote, type FilePlace } from '@shared/table/messages'
import type { Line } from '@shared/table/rows'
import { wordsOf } from '../text/lines'
import { MpsBuilder } from './mps-builder'
import type { Program } from './program'

const SENSE = /^(max|min)(imi[sz]e)?$/i
/** PuLP gives the sense in a comment only. */
const SENSE_COMMENT = /^\*\s*SENSE:\s*Max/i
const QUADRATIC = ['QUADOBJ', 'QMATRIX', 'QSECTION']
const SECTIONS = ['NAME', 'OBJSENSE', 'ROWS', 'COLUMNS', 'RHS', 'RANGES', 'BOUNDS', ...QUADRATIC, 'ENDATA']
const UNSUPPORTED = /^(SOS|SETS|QCMATRIX|CSECTION|INDICATORS|LAZYCONS|USERCUTS|OBJNAME)(\s+\S+)?\s*$/

/** The section that a line opens. In the free format an entry, too, may start in the first column. */
function sectionOf(text: string, [first, ...rest]: string[], current: string): string | undefined {
  const name = first.toUpperCase()
  if (!SECTIONS.includes(name)) return undefined
  const isTitle = name === 'NAME' && ['', 'OBJSENSE', 'ENDATA'].includes(current)
  const hasArgument = isTitle || name === 'QSECTION' || (name === 'OBJSENSE' && rest.length === 1)
  return rest.length === 0 || (hasArgument && /^\S/.test(text)) ? name : undefined
}

function isMaximum(place: FilePlace, sense: string): boolean {
  if (!SENSE.test(sense)) throw fileRefusal(place, `The sense must be MAX or MIN, not ${quote(sense)}.`)
  return /^max/i.test(sense)
}

/** The program of an MPS file, free or fixed. */
export function parseMps(file: string, lines: Iterable<Line>): { program: Program; warnings: string[] } {
  const builder = new MpsBuilder(file)
  let [section, maximize, hasEnded] = ['', false, false]
  let place: FilePlace = { file }
  let surplus: FilePlace | undefined
  for (const { line, text: written } of lines) {
    place = { file, line }
    maximize ||= SENSE_COMMENT.test(written)
    const text = builder.entries.withoutComment(written.replaceAll('−', '-').replaceAll('\u00a0', ' '))
    const words = wordsOf(text)
    if (words.length === 0 || text.startsWith('*')) continue
    if (UNSUPPORTED.test(text)) throw fileRefusal(place, `Subgrad does not read the section ${words[0]}.`)
    const opened = sectionOf(text, words, section)
    // COIN-OR appends a quadratic objective like a second file: NAME, QUADOBJ and another ENDATA.
    if (opened && hasEnded && !['NAME', ...QUADRATIC, 'ENDATA'].includes(opened))
      throw fileRefusal(place, `Only a quadratic objective may follow ENDATA, and here is a section ${opened}.`)
    section = opened ?? section
    hasEnded ||= section === 'ENDATA'
    if (section === 'OBJSENSE') {
      if (words.length > (opened ? 1 : 0)) maximize = isMaximum(place, words.slice(opened ? 1 : 0).join(' '))
    } else if (opened) {
      if (QUADRATIC.includes(opened)) builder.openQuadratic(place, opened, words.slice(1).join(' '))
    } else if (section === 'ENDATA') surplus ??= place
    else if (section === 'ROWS') builder.addRow(place, text)
    else if (section === 'COLUMNS') builder.addCoefficients(place, text)
    else if (section === 'RHS' || section === 'RANGES') builder.addSides(place, section, text)
    else if (section === 'BOUNDS') builder.addBound(place, text)
    else if (QUADRATIC.includes(section)) builder.addQuadratic(place, section, text)
    else throw fileRefusal(place, `${quote(text.trim())} is not a section of an MPS file.`)
  }
  if (section !== 'ENDATA') throw fileRefusal(place, 'The file ends without ENDATA. Is it cut short?')
  const { program, warnings } = builder.build(maximize)
  return {
    program,
    warnings: surplus ? [...warnings, placed(surplus, 'The text after ENDATA was left out.')] : warnings,
  }
}
