import type { Refusal } from '@shared/base/refusal'
import { fileRefusal, quote } from '@shared/table/messages'
import { plainNumber } from '@shared/table/numbers'
import { positionIn } from './decode'

/** Reads quoted text, braces and words, between which commas count as white space. */
export class Tokens {
  private readonly pattern = /"[^"\\]*(?:\\[^][^"\\]*)*"|[{}"]|[^\s,{}"]+/g
  private upcoming: RegExpExecArray | null
  private offset = 0

  constructor(
    private readonly file: string,
    private readonly source: string,
  ) {
    this.upcoming = this.pattern.exec(source)
  }

  peek(): string | undefined {
    return this.upcoming?.[0]
  }

  /** A refusal at the token that was read last. */
  refusal(reason: string): Refusal {
    return fileRefusal({ file: this.file, ...positionIn(this.source, this.offset) }, reason)
  }

  expect(...choices: string[]): void {
    this.take(choices.map(quote).join(' or '), (token) => choices.includes(token))
  }

  text(): string {
    const token = this.take('text in quotes', (token) => token.length > 1 && token[0] === '"')
    return token.slice(1, -1).replace(/\\(["\\])/g, '$1')
  }

  wholeNumber(): number {
    return Number(this.take('a whole number', (token) => /^\d+$/.test(token)))
  }

  /** A decimal number, or one divided by another. */
  fraction(): number {
    const valueOf = (token: string): number => {
      const [numerator, denominator = '1', ...rest] = token.replace('−', '-').split('/')
      return rest.length > 0 ? NaN : plainNumber(numerator) / plainNumber(denominator)
    }
    return valueOf(this.take('a number', (token) => Number.isFinite(valueOf(token))))
  }

  /** Items between braces. */
  list<T>(readItem: () => T): T[] {
    this.expect('{')
    const items = this.until('}', readItem)
    this.expect('}')
    return items
  }

  /** Items up to the end. */
  rest<T>(readItem: () => T): T[] {
    return this.until(undefined, readItem)
  }

  private until<T>(end: string | undefined, readItem: () => T): T[] {
    const items: T[] = []
    while (this.peek() !== end) items.push(readItem())
    return items
  }

  private take(wanted: string, fits: (token: string) => boolean): string {
    const token = this.peek()
    this.offset = this.upcoming?.index ?? this.source.length
    if (token === undefined) throw this.refusal(`The file ends where ${wanted} should follow.`)
    if (!fits(token)) throw this.refusal(`Expected ${wanted}, but found ${quote(token)}.`)
    this.upcoming = this.pattern.exec(this.source)
    return token
  }
}
