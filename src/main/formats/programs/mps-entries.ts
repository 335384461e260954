import { suggestion } from '@shared/base/text'
import { fileRefusal, quote, type FilePlace } from '@shared/table/messages'
import { fortranNumber } from '@shared/table/numbers'
import { wordsOf } from '../text/lines'

/** A line of COLUMNS, RHS, RANGES or a quadratic section. `owner` is a column, or a set, which may have no name. */
export interface PairsEntry {
  owner: string
  pairs: { index: number; value: number }[]
}

export interface BoundEntry {
  type: string
  set: string
  index: number
  value: number
}

/** Why some fields are not an entry. It is worded only if no reading of the line fits. */
type Fault = () => string
type Kind = 'row' | 'column'

const BARE_BOUNDS = ['FR', 'MI', 'PL', 'BV']
const BOUND_TYPES = ['LO', 'UP', 'FX', 'LI', 'UI', 'SC', 'SI', ...BARE_BOUNDS]
/** Where the six fields of the fixed format start. A blank stands before each. */
const FIELD_STARTS = [1, 4, 14, 24, 39, 49]

const numberIn = (word: string): number => fortranNumber(word.replace(/^([-+]?)inf(inity)?$/i, '$1Infinity'))
const isFault = (reading: unknown): reading is Fault => typeof reading === 'function'
const notANumber = (word: string): string => `${quote(word)} is not a number.`

function fixedFields(text: string): string[] {
  if (FIELD_STARTS.some((start) => text[start - 1]?.trim())) return []
  return FIELD_STARTS.map((start, k) => text.slice(start, FIELD_STARTS[k + 1]).trim()).filter(Boolean)
}

/**
 * Cuts the lines of an MPS file into entries: at white space (the free format), or by position (the fixed format,
 * whose names may hold spaces). A reading fits if its numbers are numbers and its names have been declared.
 */
export class MpsEntries {
  private readonly names: Record<Kind, Map<string, number>> = { row: new Map(), column: new Map() }
  /** Once a name holds a space, the fixed format is tried first. */
  private isFixed = false

  indexOf(kind: Kind, name: string): number | undefined {
    return this.names[kind].get(name)
  }

  declare(kind: Kind, name: string): void {
    this.names[kind].set(name, this.names[kind].size)
    this.isFixed ||= name.includes(' ')
  }

  /** A comment starts at a word with a leading $, unless that word is a name, or stands where one is declared. */
  withoutComment(text: string): string {
    if (!text.includes('$')) return text
    const isName = (word: string, k: number): boolean =>
      (k < 2 && word !== '$') || this.names.row.has(word) || this.names.column.has(word)
    return text.slice(0, [...text.matchAll(/\S+/g)].find(([word], k) => word[0] === '$' && !isName(word, k))?.index)
  }

  row(place: FilePlace, text: string): { type: string; name: string } {
    return this.read(place, 'ROWS', text, ([type, name, ...rest]) =>
      name && rest.length === 0 && /^[NLGE]$/i.test(type) ? { type: type.toUpperCase(), name } : undefined,
    )
  }

  /** One or two pairs of a name of that kind and a number, after their owner. */
  pairs(place: FilePlace, section: string, kind: Kind, text: string): PairsEntry {
    // In the fixed format, a line of COLUMNS whose name is left blank goes on with the column before.
    const continues = section === 'COLUMNS' && this.names.column.size > 0 && !text.slice(0, FIELD_STARTS[2]).trim()
    const mayOmitOwner = continues || ['RHS', 'RANGES'].includes(section)
    return this.read<PairsEntry>(place, section, text, (fields) => {
      const first = fields.length % 2
      if (fields.length < 2 || fields.length > 5 || (first === 0 && !mayOmitOwner)) return undefined
      const pairs = []
      for (let k = first; k < fields.length; k += 2) {
        const [index, value] = [this.indexOf(kind, fields[k]), numberIn(fields[k + 1])]
        if (Number.isNaN(value)) return () => notANumber(fields[k + 1])
        if (index === undefined) return () => this.unknown(kind, fields[k])
        pairs.push({ index, value })
      }
      return { owner: first ? fields[0] : '', pairs }
    })
  }

  bound(place: FilePlace, text: string): BoundEntry {
    return this.read<BoundEntry>(place, 'BOUNDS', text, ([word, ...fields]) => {
      if (fields.length < 1 || fields.length > 3) return undefined
      const type = word.toUpperCase()
      if (!BOUND_TYPES.includes(type)) return () => `${quote(word)} is not a type of bound: ${BOUND_TYPES.join(', ')}.`
      const isBare = BARE_BOUNDS.includes(type)
      if (fields.length === 1 && !isBare) return undefined
      // Two fields are a set and a column, as in "FR BND X", or a column and a value, as in "UP X 4" and "BV X 1".
      const endsInColumn = isBare && (this.names.column.has(fields[1]) || Number.isNaN(numberIn(fields[1] ?? '')))
      const hasSet = fields.length === 3 || (fields.length === 2 && endsInColumn)
      const [set, name, number = '0'] = hasSet ? fields : ['', ...fields]
      const [index, value] = [this.indexOf('column', name), numberIn(number)]
      if (Number.isNaN(value) && !isBare) return () => notANumber(number)
      return index === undefined ? () => this.unknown('column', name) : { type, set, index, value }
    })
  }

  unknown(kind: Kind, name: string): string {
    const section = `${kind.toUpperCase()}S`
    return `The ${kind} ${quote(name)} is not in the ${section} section.${suggestion(name, this.names[kind].keys())}`
  }

  /** `parse` gives undefined for fields that have not even the shape of an entry. */
  private read<Entry extends object>(
    place: FilePlace,
    section: string,
    text: string,
    parse: (fields: string[]) => Entry | Fault | undefined,
  ): Entry {
    let fault: Fault | undefined
    for (const cut of this.isFixed ? [fixedFields, wordsOf] : [wordsOf, fixedFields]) {
      const reading = parse(cut(text))
      if (isFault(reading)) fault ??= reading
      else if (reading) return reading
    }
    throw fileRefusal(
      place,
      fault?.() ?? `${quote(wordsOf(text).join(' '))} is not an entry of the ${section} section.`,
    )
  }
}
