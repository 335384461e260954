import { expect, it } from 'vitest'
import { flagHint, flagOf, LOCAL_SHELL, optionHint, withoutHints } from '@shared/base/hints'

const HINTS = [
  [flagHint('relax'), ' (--relax)'],
  [optionHint('header', false), ' (--no-header, or "header": false)'],
  [optionHint('missing', 'drop'), ' (--missing drop, or "missing": "drop")'],
  [optionHint('delimiter', ';'), ' (--delimiter ";", or "delimiter": ";")'],
  [optionHint('sheet', 'May (2)'), ' (--sheet "May (2)", or "sheet": "May (2)")'],
  [optionHint('sheet', `"$5" o'clock`), String.raw` (--sheet '"$5" o'\''clock', or "sheet": "\"$5\" o'clock")`],
]

it.runIf(LOCAL_SHELL === 'sh').each(HINTS)('gives a flag that a shell takes as it is (%#)', (hint, expected) => {
  expect(hint).toBe(expected)
})

it.each(HINTS)('leaves out %s, and no other brackets', (hint) => {
  expect(withoutHints(`Column 2 ("a"): do this${hint}, or that (2 rows)${hint}.`)).toBe(
    'Column 2 ("a"): do this, or that (2 rows).',
  )
})

it.each([
  ['C:\\Users\\Ann Lee\\library.sqlite', '"C:\\Users\\Ann Lee\\library.sqlite"'],
  ['"C:\\Program Files\\python.exe" dual.py', '"""C:\\Program Files\\python.exe"" dual.py"'],
  ['solver.exe data\\', '"solver.exe data\\\\"'],
])('quotes %s for cmd.exe', (text, word) => {
  expect(flagOf('oracle', text, 'cmd')).toBe(`--oracle ${word}`)
  expect(withoutHints(`Name it (--oracle ${word}).`)).toBe('Name it.')
})
