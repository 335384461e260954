/*
 * A message words its remedy for any reader, and then adds in brackets what to type, as in "Drop such rows
 * (--missing drop)." A terminal shows all of it. The page, which has fields instead, shows it `withoutHints`.
 */

const SHELL_WORD = String.raw`[\w.=-]+|"[^"]*"|(?:'[^']*'|\\')+`
const JSON_VALUE = String.raw`true|false|"(?:[^"\\]|\\.)*"`
const HINT = new RegExp(
  String.raw` \((?:--|subgrad )[a-z-]+(?: (?:${SHELL_WORD}))?(?:, or "[a-z]+": (?:${JSON_VALUE}))?\)`,
  'g',
)

/** Double quotes serve on Windows too, but leave a few characters their meaning in sh. */
function shellWord(text: string): string {
  if (/^\w[\w.-]*$/.test(text)) return text
  return /["$`\\!]/.test(text) ? `'${text.replaceAll("'", String.raw`'\''`)}'` : `"${text}"`
}

export const flagOf = (name: string, value: string | boolean): string =>
  typeof value === 'string' ? `--${name} ${shellWord(value)}` : `--${value ? '' : 'no-'}${name}`

/** A flag, in brackets after a space. */
export const flagHint = (name: string, value: string | boolean = true): string => ` (${flagOf(name, value)})`

/** As `flagHint`, for a read option, which an experiment gives as a field of its data. */
export const optionHint = (name: string, value: string | boolean): string =>
  ` (${flagOf(name, value)}, or "${name}": ${JSON.stringify(value)})`

export const withoutHints = (message: string): string => message.replace(HINT, '')
