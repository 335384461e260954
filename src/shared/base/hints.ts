/*
 * A message words its remedy for any reader, and then adds in brackets what to type, as in "Drop such rows
 * (--missing drop)." A terminal shows all of it. The page, which has fields instead, shows it `withoutHints`.
 */

const SHELL_WORD = String.raw`[\w.=-]+|(?:"[^"]*")+|(?:'[^']*'|\\')+`
const JSON_VALUE = String.raw`true|false|"(?:[^"\\]|\\.)*"`
const HINT = new RegExp(
  String.raw` \((?:--|subgrad )[a-z-]+(?: (?:${SHELL_WORD}))?(?:, or "[a-z]+": (?:${JSON_VALUE}))?\)`,
  'g',
)

export type Shell = 'sh' | 'cmd'

export const LOCAL_SHELL: Shell = globalThis.navigator?.platform === 'Win32' ? 'cmd' : 'sh'

function shellWord(text: string, shell: Shell): string {
  if (/^\w[\w.-]*$/.test(text)) return text
  // cmd knows only double quotes. Within them a quote is doubled, and so are the backslashes before any quote.
  if (shell === 'cmd') return `"${text.replace(/(\\+)(?="|$)/g, '$1$1').replaceAll('"', '""')}"`
  // Double quotes leave a few characters their meaning in sh.
  return /["$`\\!]/.test(text) ? `'${text.replaceAll("'", String.raw`'\''`)}'` : `"${text}"`
}

export const flagOf = (name: string, value: string | boolean, shell: Shell = LOCAL_SHELL): string =>
  typeof value === 'string' ? `--${name} ${shellWord(value, shell)}` : `--${value ? '' : 'no-'}${name}`

/** A flag, in brackets after a space. */
export const flagHint = (name: string, value: string | boolean = true): string => ` (${flagOf(name, value)})`

/** As `flagHint`, for a read option, which an experiment gives as a field of its data. */
export const optionHint = (name: string, value: string | boolean): string =>
  ` (${flagOf(name, value)}, or "${name}": ${JSON.stringify(value)})`

export const withoutHints = (message: string): string => message.replace(HINT, '')
