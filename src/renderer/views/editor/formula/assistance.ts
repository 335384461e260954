import {
  acceptCompletion,
  autocompletion,
  closeBrackets,
  closeBracketsKeymap,
  insertBracket,
  insertCompletionText,
  type Completion,
  type CompletionContext,
  type CompletionResult,
} from '@codemirror/autocomplete'
import { bracketMatching, syntaxTree } from '@codemirror/language'
import type { Extension } from '@codemirror/state'
import { hoverTooltip, keymap, type EditorView, type Tooltip } from '@codemirror/view'
import type { FUNCTION_HELP } from '@shared/formula/functions'

/** What a formula may use. */
export interface Vocabulary {
  names: { name: string; detail: string }[]
  functions: typeof FUNCTION_HELP
}

const WORD = /(?<![\p{L}\p{N}_.])[\p{L}_][\p{L}\p{N}_]*/u

function insertCall(view: EditorView, { label }: Completion, from: number, to: number): void {
  view.dispatch(insertCompletionText(view.state, label, from, to))
  const opening = view.state.sliceDoc(from + label.length).startsWith('(') ? null : insertBracket(view.state, '(')
  if (opening) view.dispatch(opening)
}

function complete(context: CompletionContext, { names, functions }: Vocabulary): CompletionResult | null {
  const word = context.matchBefore(WORD)
  // A name that is already whole needs no list of longer words over the next field.
  if (!context.explicit && (!word || names.some(({ name }) => name === word.text))) return null
  const options: Completion[] = [
    ...names.map(({ name, detail }) => ({ label: name, detail, boost: 1 })),
    ...functions.map(({ name, signature, summary }) => ({
      label: name,
      detail: signature.slice(name.length),
      info: summary,
      apply: insertCall,
    })),
  ]
  return { from: word?.from ?? context.pos, options }
}

function helpAt(view: EditorView, position: number, side: -1 | 1, { names, functions }: Vocabulary): Tooltip | null {
  const { from, to, type } = syntaxTree(view.state).resolveInner(position, side)
  const help = functions.find(({ name }) => name === view.state.sliceDoc(from, to))
  if (!help || (type.name === 'Name' && names.some(({ name }) => name === help.name))) return null
  const dom = document.createElement('div')
  dom.className = 'cm-function-help'
  dom.textContent = `${help.signature}: ${help.summary}`
  return { pos: from, end: to, above: true, create: () => ({ dom }) }
}

/** Completion, help under the pointer, and brackets in pairs. */
export function formulaAssistance(vocabulary: () => Vocabulary): Extension {
  return [
    autocompletion({ override: [(context) => complete(context, vocabulary())], icons: false }),
    hoverTooltip((view, position, side) => helpAt(view, position, side, vocabulary())),
    bracketMatching(),
    closeBrackets(),
    keymap.of([...closeBracketsKeymap, { key: 'Tab', run: acceptCompletion }]),
  ]
}
