// Users' names and text, made safe for C, and numbers laid out as C.
import { Refusal } from '../../base/refusal'

const WIDTH = 100
const LONGEST_QUOTE = 300

/** A file of one of these names would hide the compiler's own. */
const STANDARD_HEADERS =
  /^(assert|complex|ctype|errno|features|fenv|float|inttypes|iso646|limits|locale|math|setjmp|signal|std(arg|bool|def|int|io|lib)|strings?|tgmath|time|wchar|wctype)$/i

/** C99 tells external names apart by 31 characters, and the longest is the prefix with `_solve`. */
export function checkPrefix(name: string): void {
  if (!/^[A-Za-z][A-Za-z0-9_]{0,24}$/.test(name))
    throw new Refusal('The name must be a C identifier: a letter from A to Z, then at most 24 letters, digits or _.')
  if (STANDARD_HEADERS.test(name)) throw new Refusal(`The name ${name} is that of a standard C header. Choose another.`)
}

const codeOf = (character: string): string => character.codePointAt(0)!.toString(16).toUpperCase().padStart(4, '0')

/** The text on one line, with each character that matches `unwanted` given by its code. */
export function quotedLine(text: string, unwanted: RegExp): string {
  const line = text.replace(/\s+/g, ' ').trim()
  const short = line.length > LONGEST_QUOTE ? `${line.slice(0, LONGEST_QUOTE)} ...` : line
  return short.replace(unwanted, (character) => `<U+${codeOf(character)}>`)
}

/** One line of printable ASCII that cannot end a comment, begin one, splice a line or form a trigraph. */
export function commentText(text: string): string {
  return quotedLine(text, /[^ -[\]-~]/gu).replace(/\*(?=\/)|\/(?=\*)|\?(?=\?)/g, '$& ')
}

/** Distinct tails for identifiers, one for each name. */
export function identifiersOf(names: string[]): string[] {
  const taken = new Set<string>()
  return names.map((name) => {
    let identifier = name.replace(/\W/gu, (character) => `u${codeOf(character)}`).slice(0, 30)
    while (taken.has(identifier)) identifier += '_'
    taken.add(identifier)
    return identifier
  })
}

/** The text as lines that fit the width, each after `lead`. */
function wrap(text: string, lead: string): string {
  const lines: string[] = []
  for (const word of text.split(' '))
    if (lines.length > 0 && lines.at(-1)!.length + 1 + word.length <= WIDTH) lines[lines.length - 1] += ` ${word}`
    else lines.push(lead + word)
  return lines.join('\n')
}

/** A block comment of paragraphs. */
export const comment = (...paragraphs: string[]): string =>
  `/*\n${paragraphs.map((text) => wrap(text, ' * ')).join('\n *\n')}\n */`

export const listOf = (entries: Iterable<number | bigint>): string => `{${[...entries].join(', ')}}`

/** An initialiser with the entries run together. */
export const flatTable = (entries: Iterable<number | bigint>): string =>
  `{\n${wrap([...entries].join(', '), '    ')}\n}`

/** An initialiser in which each row begins a line. */
export const rowTable = (rows: string[]): string =>
  `{\n${rows.map((row) => wrap(row, '     ').slice(1)).join(',\n')}\n}`
