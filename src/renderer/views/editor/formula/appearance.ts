import { HighlightStyle, LRLanguage, syntaxHighlighting } from '@codemirror/language'
import type { Extension } from '@codemirror/state'
import { EditorView } from '@codemirror/view'
import { tags } from '@lezer/highlight'
import { formulaParser } from '@shared/formula/parser'

// A ' is a transpose, so only brackets are closed as they are typed.
const language = LRLanguage.define({ parser: formulaParser, languageData: { closeBrackets: { brackets: ['(', '['] } } })

const colours = HighlightStyle.define([
  { tag: tags.function(tags.variableName), color: 'var(--syntax-function)' },
  { tag: tags.number, color: 'var(--syntax-number)' },
  { tag: tags.compareOperator, color: 'var(--accent)', fontWeight: '600' },
])

const theme = EditorView.theme({
  '&.cm-focused': { outline: 'none' },
  '.cm-scroller': { fontFamily: 'var(--font-mono)', fontSize: '13px', lineHeight: '22px', maxHeight: '154px' },
  '.cm-content': { padding: '0', caretColor: 'var(--text)' },
  // When a selection is typed over, Chromium copies the colour of its first word into the line's own style.
  '.cm-line': { padding: '0', color: 'inherit !important' },
  '.cm-placeholder': { color: 'var(--muted)' },
  '&.cm-focused .cm-matchingBracket': { backgroundColor: 'var(--accent-soft)' },
  '.cm-lintRange-error': {
    backgroundImage: 'none',
    backgroundColor: 'var(--danger-soft)',
    textDecoration: 'underline wavy var(--danger)',
    textDecorationSkipInk: 'none',
    textUnderlineOffset: '3px',
  },
  '.cm-tooltip': {
    border: '1px solid var(--border-strong)',
    borderRadius: 'var(--radius)',
    backgroundColor: 'var(--surface)',
    boxShadow: '0 6px 20px rgb(0 0 0 / 15%)',
    fontSize: '13px',
  },
  '.cm-tooltip.cm-tooltip-autocomplete > ul': { padding: '4px', fontFamily: 'var(--font-mono)' },
  '.cm-tooltip.cm-tooltip-autocomplete > ul > li': { padding: '4px 8px', borderRadius: '4px' },
  '.cm-tooltip.cm-tooltip-autocomplete > ul > li[aria-selected]': {
    background: 'var(--accent-soft)',
    color: 'var(--text)',
  },
  '.cm-completionDetail': { color: 'var(--muted)', fontStyle: 'normal' },
  '.cm-completionMatchedText': { color: 'var(--accent)', fontWeight: '700', textDecoration: 'none' },
  '.cm-tooltip.cm-completionInfo, .cm-function-help': { maxWidth: '320px', padding: '6px 10px' },
})

export const formulaAppearance: Extension = [language, syntaxHighlighting(colours), theme, EditorView.lineWrapping]
