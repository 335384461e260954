import { fileRefusal, quote, type FilePlace } from '@shared/table/messages'
import type { Line } from '@shared/table/rows'
import { fortranNumber } from '@shared/table/numbers'
import { wordsOf } from './lines'

/** A line of a format that separates its fields by white space. */
export interface Words {
  line: number
  words: string[]
}

/** The lines that hold anything once their comments are cut off. */
export function* wordLines(lines: Iterable<Line>, commentSign: string): Generator<Words> {
  for (const { line, text } of lines) {
    const comment = text.indexOf(commentSign)
    const words = wordsOf(comment < 0 ? text : text.slice(0, comment))
    if (words.length > 0) yield { line, words }
  }
}

export function finiteNumber(word: string, place: FilePlace): number {
  const value = fortranNumber(word.replace('−', '-'))
  if (!Number.isFinite(value)) throw fileRefusal(place, `${quote(word)} is not a finite number.`)
  return value
}

export function wholeNumber(word: string, place: FilePlace): number {
  if (!/^\d+$/.test(word)) throw fileRefusal(place, `${quote(word)} is not a whole number.`)
  return Number(word)
}
