import type { Refusal } from '@shared/base/refusal'
import { fileRefusal, quote } from '@shared/table/messages'
import { positionIn } from '../text/decode'

export type TokenKind = 'section' | 'number' | 'label' | 'name' | 'relation' | 'symbol' | 'end'

const KEYWORDS = [
  'm(?:in|ax)(?:imi[sz]e|imum)?',
  'subject[ \\t]+to|such[ \\t]+that|st\\.?|s\\.t\\.',
  'bounds?|gen(?:erals?)?|integers?|bin(?:ary|aries)?|semi(?:s|-continuous)?|sos|end',
]
/** Indices in brackets may hold signs, as in ship[Le-Havre,Köln] and flow(a-b). */
const INDICES = String.raw`\[[^\n\\[\]]+\]|\([^\s\\()]+\)`
const NAME = String.raw`[^\s\d\\:;,<>=+\-*/^[\]](?:${INDICES}|(?!${INDICES})[^\s\\:;<>=+\-*^[\]])*`
const PATTERNS: Record<Exclude<TokenKind, 'end'>, string> = {
  // A keyword starts its line, and is no label and no side of a bound.
  section: String.raw`(?=[a-z])(?<=^[ \t]*)(?:${KEYWORDS.join('|')})(?![^\s\\])(?![ \t]*(?:[:<>=]|free\b))`,
  label: String.raw`(?:${NAME}|\d\w*)[ \t]*:`,
  number: String.raw`(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?|inf(?:inity)?(?![^\s\\<>=])`,
  name: NAME,
  relation: '[<>]=?|=[<>=]?',
  symbol: String.raw`[^\s\\]`,
}
const KINDS = Object.keys(PATTERNS) as TokenKind[]
const COMMENT = String.raw`\\\*(?:[^*\\]|\*(?!\\))*\*\\|\\.*`
const TOKEN = [...Object.values(PATTERNS).map((pattern) => `(${pattern})`), COMMENT].join('|')

/** The tokens of a file in CPLEX's LP format, without its comments. */
export class LpTokens {
  kind: TokenKind = 'end'
  text = ''
  private offset = 0
  /** Where the token before the next one ends. */
  private takenUpTo = 0
  private readonly pattern = new RegExp(TOKEN, 'gim')

  constructor(
    private readonly file: string,
    private readonly source: string,
  ) {
    this.advance()
  }

  /** Takes the next token if it is of that kind, and has that text if one is given. */
  accept(kind: TokenKind, wanted?: string): string | undefined {
    const { text } = this
    if (kind !== this.kind || (wanted !== undefined && wanted !== text.toLowerCase())) return undefined
    this.advance()
    return text
  }

  expect(what: string, kind: TokenKind, wanted?: string): string {
    const text = this.accept(kind, wanted)
    if (text !== undefined) return text
    throw this.refusal(`Expected ${what}, but ${this.kind === 'end' ? 'the file ends' : `found ${quote(this.text)}`}.`)
  }

  /** What is left of the line of the last token taken, if another token stands on it. */
  restOfLine(): string {
    const end = this.source.indexOf('\n', this.takenUpTo)
    return this.source.slice(this.offset, end < 0 ? undefined : end).replace(/\\.*/, '')
  }

  /** A refusal at the next token. */
  refusal(reason: string): Refusal {
    return fileRefusal({ file: this.file, ...positionIn(this.source, this.offset) }, reason)
  }

  private advance(): void {
    this.takenUpTo = this.offset + this.text.length
    for (let match; (match = this.pattern.exec(this.source));) {
      const kind = KINDS.find((_, k) => match[k + 1] !== undefined)
      if (!kind) continue
      Object.assign(this, { kind, text: match[0], offset: match.index })
      return
    }
    Object.assign(this, { kind: 'end', text: '', offset: this.source.length })
  }
}
