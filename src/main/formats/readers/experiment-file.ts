import { printParseErrorCode, visit } from 'jsonc-parser'
import type { Experiment } from '@shared/experiment/schema'
import { parseExperiment } from '@shared/experiment/validate'
import { LIMITS } from '@shared/base/limits'
import { Refusal } from '@shared/base/refusal'
import { fileRefusal, placed, quote } from '@shared/table/messages'
import type { Format, Opened, SourceFile } from '../format'
import { positionIn, readText } from '../text/decode'

const SYNTAX_FAULTS: Record<string, string> = {
  InvalidSymbol: 'this is neither a number nor text in straight double quotes',
  PropertyNameExpected: 'a key in double quotes should follow; a comma may not come last',
  ValueExpected: 'a value should follow; a comma may not come last',
  ColonExpected: 'a colon is missing',
  CommaExpected: 'a comma is missing',
  CloseBraceExpected: 'a } is missing',
  CloseBracketExpected: 'a ] is missing',
  EndOfFileExpected: 'there is more after the last }',
  InvalidCommentToken: 'JSON has no comments; use "description"',
  UnexpectedEndOfString: 'the closing quote is missing',
  InvalidEscapeCharacter: 'a backslash must be doubled; in a path, use /',
}

/** `JSON.parse` does not always say where a fault lies, and of a repeated key it silently keeps the last. */
export function checkSyntax(file: string, text: string): void {
  const refusal = (offset: number, reason: string): Refusal =>
    fileRefusal({ file, ...positionIn(text, offset) }, reason)
  const keys: (Set<string> | null)[] = []
  const enter = (offset: number, level: Set<string> | null): void => {
    if (keys.push(level) > LIMITS.nesting) throw refusal(offset, `The nesting is past the limit of ${LIMITS.nesting}.`)
  }
  const visitor: Parameters<typeof visit>[1] = {
    onObjectBegin: (offset) => enter(offset, new Set()),
    onArrayBegin: (offset) => enter(offset, null),
    onObjectEnd: () => keys.pop(),
    onArrayEnd: () => keys.pop(),
    onObjectProperty(key, offset) {
      if (keys.at(-1)?.has(key)) throw refusal(offset, `The key ${quote(key)} occurs twice. Keep one.`)
      keys.at(-1)?.add(key)
    },
    onError(code, offset) {
      throw refusal(
        offset,
        `This is not valid JSON: ${SYNTAX_FAULTS[printParseErrorCode(code)] ?? 'this value is malformed'}.`,
      )
    },
  }
  visit(text, visitor, { disallowComments: true })
}

function readProblem(source: SourceFile): Opened {
  const file = source.name
  const { text, warnings } = readText(source)
  if (!text.trim()) throw fileRefusal({ file }, 'It is empty.')
  checkSyntax(file, text)
  return { experiment: parseIn(file, text), warnings }
}

/** A refusal names the file. */
export function parseIn(file: string, text: string, parse = parseExperiment): Experiment {
  try {
    return parse(JSON.parse(text))
  } catch (error) {
    if (error instanceof SyntaxError) throw fileRefusal({ file }, `This is not valid JSON: ${error.message}`)
    if (error instanceof Refusal)
      throw new Refusal(placed({ file }, error.message), { ...error.place, file }, error.reason)
    throw error
  }
}

export const experimentFile: Format = {
  title: 'an experiment',
  kind: 'experiment',
  extensions: ['json'],
  signature: /^\s*\{\s*"/,
  readProblem,
}
