import { suggestion } from '@shared/base/text'
import { fileRefusal, placed, quote, type FilePlace } from '../messages'
import { wordsOf } from '../text/lines'
import { fortranNumber } from '../text/numbers'

const SENSE = /^(max|min)(imi[sz]e)?$/i
/** PuLP gives the sense in a comment only. */
const SENSE_COMMENT = /^\*\s*SENSE:\s*Max/i
const QUADRATIC = ['QUADOBJ', 'QMATRIX', 'QSECTION']
const SECTIONS = ['NAME', 'OBJSENSE', 'ROWS', 'COLUMNS', 'RHS', 'RANGES', 'BOUNDS', ...QUADRATIC, 'ENDATA']
const UNSUPPORTED = /^(SOS|SETS|QCMATRIX|CSECTION|INDICATORS|LAZYCONS|USERCUTS|OBJNAME)(\s+\S+)?\s*$/
const BARE_BOUND = /^(FR|MI|PL|BV)$/
/** Where the six fields of the fixed format lie. Its names may hold spaces. */
const FIXED_FIELDS = [1, 4, 14, 24, 39, 49].map((start, k) => [start, start + [2, 8, 8, 12, 8, 12][k]])

const isValue = (word: string): boolean => /^[-+]?inf(inity)?$/i.test(word) || !Number.isNaN(fortranNumber(word))

/** The positions of the numbers among an entry's fields; undefined if it cannot have that many fields. */
function valuePositions(section: string, fields: string[]): number[] | undefined {
  const { length } = fields
  if (section === 'ROWS') return length === 2 && /^[NLGE]$/.test(fields[0]) ? [] : undefined
  if (section === 'BOUNDS' && BARE_BOUND.test(fields[0])) return length >= 2 && length <= 4 ? [] : undefined
  if (section === 'BOUNDS') return length === 3 || length === 4 ? [length - 1] : undefined
  if (section === 'COLUMNS' && fields[1] === "'MARKER'") return []
  // The name of a right-hand side may be left out.
  if (length === 3 || (length === 2 && section === 'RHS')) return [length - 1]
  return length === 5 || (length === 4 && section === 'RHS') ? [length - 3, length - 1] : undefined
}

function entryFault(section: string, fields: string[]): string | undefined {
  const positions = valuePositions(section, fields)
  if (!positions) return `${quote(fields.join(' '))} is not an entry of the ${section} section.`
  const bad = positions.find((position) => !isValue(fields[position]))
  return bad === undefined ? undefined : `${quote(fields[bad])} is not a number.`
}

function fixedFields(text: string): string[] {
  const fields = FIXED_FIELDS.map(([from, to]) => text.slice(from, to).trim()).filter(Boolean)
  return fields.join('').replaceAll(' ', '') === text.replaceAll(' ', '') ? fields : []
}

/** The fields of an entry, in the free format or else in the fixed one. */
function fieldsOf(place: FilePlace, section: string, text: string): string[] {
  if (!section || section === 'NAME') throw fileRefusal(place, `${quote(text.trim())} is not a section of an MPS file.`)
  const fault = entryFault(section, wordsOf(text))
  if (!fault) return wordsOf(text)
  if (entryFault(section, fixedFields(text))) throw fileRefusal(place, fault)
  return fixedFields(text)
}

/** The section that a line opens. In the free format an entry, too, may start in the first column. */
function sectionOf(text: string, [first, ...rest]: string[]): string | undefined {
  const name = first.toUpperCase()
  const takesName = /^\S/.test(text) && ['NAME', 'OBJSENSE', 'QSECTION'].includes(name)
  return SECTIONS.includes(name) && (rest.length === 0 || takesName) ? name : undefined
}

/**
 * HiGHS reads "2,5" as 2 and "abc" as 0, skips surplus fields and misses some ways to say "maximise", all in silence.
 * So the entries are checked, and the sense is read, here.
 */
export function checkMps(file: string, lines: string[]): { maximize: boolean; warnings: string[] } {
  const warnings: string[] = []
  const rows = new Set<string>()
  let [section, maximize, objectives] = ['', false, 0]
  for (const [k, text] of lines.entries()) {
    const [place, words] = [{ file, line: k + 1 }, wordsOf(text)]
    maximize ||= SENSE_COMMENT.test(text)
    if (words.length === 0 || text.startsWith('*')) continue
    if (UNSUPPORTED.test(text)) throw fileRefusal(place, `Subgrad does not read the section ${words[0]}.`)
    const opened = sectionOf(text, words)
    section = opened ?? section
    if (section === 'ENDATA') return { maximize, warnings }
    if (section === 'OBJSENSE' && words.length > (opened ? 1 : 0)) {
      if (!SENSE.test(words.at(-1)!))
        throw fileRefusal(place, `The sense must be MAX or MIN, not ${quote(text.trim())}.`)
      maximize = /^max/i.test(words.at(-1)!)
    } else if (!opened) {
      const fields = fieldsOf(place, section, text)
      if (section === 'ROWS') rows.add(fields[1])
      // HiGHS takes an unknown name that comes first for a sign of the fixed format, and loses its way.
      if (section === 'COLUMNS' && fields[1] !== "'MARKER'" && !rows.has(fields[1]))
        throw fileRefusal(
          place,
          `The row ${quote(fields[1])} is not in the ROWS section.${suggestion(fields[1], rows)}`,
        )
      if (section === 'ROWS' && words[0] === 'N' && ++objectives === 2)
        warnings.push(placed(place, 'Only the first N row is the objective. The others were left out.'))
    }
  }
  throw fileRefusal({ file, line: lines.length }, 'The file ends without ENDATA. Is it cut short?')
}
