import { Refusal } from '../base/refusal'

export interface TextSpan {
  from: number
  to: number
}

/** A formula, and the field of the experiment that holds it. */
export interface FormulaSource {
  text: string
  field: string
}

const CONTEXT = 50

/** The text of a span, short enough for a sentence. */
export function quote({ text }: FormulaSource, { from, to }: TextSpan): string {
  const excerpt = text.slice(from, to).replace(/\s+/g, ' ')
  return excerpt.length > CONTEXT ? `${excerpt.slice(0, CONTEXT - 1)}…` : excerpt
}

/** A refusal that shows the formula with carets under the place. */
export function refusalAt({ text, field }: FormulaSource, { from, to }: TextSpan, reason: string): Refusal {
  const start = Math.max(0, from - CONTEXT)
  const end = Math.min(text.length, from + 2 * CONTEXT)
  const lead = start > 0 ? '…' : ''
  const line = lead + text.slice(start, end).replace(/\s/g, ' ') + (end < text.length ? '…' : '')
  const carets = ' '.repeat(lead.length + from - start) + '^'.repeat(Math.max(1, Math.min(to, end) - from))
  return new Refusal(`${field}, character ${from + 1}: ${reason}\n  ${line}\n  ${carets}`, { field, from, to }, reason)
}

/** Runs `work`, and gives this place to a refusal that has none yet. */
export function located<T>(source: FormulaSource, span: TextSpan, work: () => T): T {
  try {
    return work()
  } catch (error) {
    if (error instanceof Refusal && error.place.field === undefined) throw refusalAt(source, span, error.message)
    throw error
  }
}

/** The editor knows this refusal by its words, and offers to add the name. */
export const unknownNameReason = (name: string): string => `"${name.slice(0, 60)}" is neither a variable nor data.`
