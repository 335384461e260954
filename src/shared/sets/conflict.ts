import type { Solvers } from '../conic/program'
import { Domain } from '../duals/domain'
import { isProvedEmpty } from '../duals/emptiness'
import { programOf } from '../duals/proved-minimum'
import { selectEntries, workOf } from '../formula/algebra'
import type { Constraint } from '../formula/expression'
import { Refusal } from '../base/refusal'
import { formatCount, formatNumber } from '../base/text'
import { LARGEST_SQUARED } from '../numeric/tolerances/runs'
import { conditionsOf } from './conditions/collector'
import { factorise } from './factorise'
import { unlessEmpty } from './simple-set'

/** The search for a conflict makes so many tests, and fewer where they would read more numbers than this in all. */
const MOST = { tests: 600, numbers: 3e6 }
const MOST_NAMED = 8
const LONGEST_QUOTE = 80

const OUT_OF_RANGE = ` They force a variable past ${formatNumber(LARGEST_SQUARED)}, where lengths overflow: take larger units.`

const isOutOfRange = ({ dimension, limits: { lower, upper } }: Domain): boolean =>
  lower.subarray(0, dimension).some((low, j) => Math.max(low, -upper[j]) > LARGEST_SQUARED)

interface Entry {
  constraint: Constraint
  index: number
}

/** A part of `items` that conflicts, and from which nothing can be left out (Junker's QuickXplain). */
function leastConflict<Item>(items: Item[], conflicts: (some: Item[]) => boolean, isOver: () => boolean): Item[] {
  const search = (kept: Item[], isNew: boolean, candidates: Item[]): Item[] => {
    if (isOver()) return candidates
    if (isNew && conflicts(kept)) return []
    if (candidates.length <= 1) return candidates
    const [first, second] = [candidates.slice(0, candidates.length >> 1), candidates.slice(candidates.length >> 1)]
    const ofSecond = search([...kept, ...first], true, second)
    return [...search([...kept, ...ofSecond], ofSecond.length > 0, first), ...ofSecond]
  }
  return search([], false, items)
}

/** What the sets and the solvers think. It steers the search for a conflict, and proves nothing. */
function seemsEmpty(dimension: number, constraints: Constraint[], solvers: Solvers): boolean {
  const parts = unlessEmpty(() => factorise(conditionsOf(dimension, constraints)))
  if (!parts?.intersection) return parts === null
  return (
    programOf({ domain: new Domain(dimension, constraints), solvers, isRough: true }).minimize().status !== 'optimal'
  )
}

const entriesOf = (constraints: Constraint[]): Entry[] =>
  constraints.flatMap((constraint) =>
    Array.from({ length: constraint.expression.size }, (_, index) => ({ constraint, index })),
  )

function constraintsOf(entries: Entry[]): Constraint[] {
  return [...Map.groupBy(entries, ({ constraint }) => constraint)].map(([constraint, some]) => {
    const indices = some.map(({ index }) => index)
    return { ...constraint, expression: selectEntries(constraint.expression, indices) }
  })
}

/**
 * The refusal of a set in which no point was found. It names constraints, and entries of them, that conflict, and calls
 * the set empty only if the checker accepts a proof.
 */
export function refuseEmpty(dimension: number, constraints: Constraint[], solvers: Solvers): Refusal {
  const work = constraints.reduce((sum, each) => sum + workOf(each.expression), dimension)
  let tests = Math.min(MOST.tests, MOST.numbers / work)
  const isOver = (): boolean => tests-- <= 0
  const conflicts = (some: Constraint[]): boolean => seemsEmpty(dimension, some, solvers)
  const entries = entriesOf(leastConflict(constraints, conflicts, isOver))
  const suspects = leastConflict(entries, (some) => conflicts(constraintsOf(some)), isOver)
  const isProved = (some: Entry[]): boolean => isProvedEmpty(dimension, constraintsOf(some), solvers)
  const all = entriesOf(constraints)
  const culprits = isProved(suspects) ? suspects : isProved(all) ? leastConflict(all, isProved, isOver) : null
  const named = culprits ?? suspects
  const names = [...Map.groupBy(named, ({ constraint }) => constraint.field).values()].map(nameOf)
  const demand = names.length > 1 ? `${listed(names)} together` : names[0]
  const hint = isOutOfRange(new Domain(dimension, constraints)) ? OUT_OF_RANGE : ''
  const message = culprits
    ? `The feasible set is empty: no point meets ${demand}.`
    : `No feasible point was found, though that is no proof that there is none. Look at ${demand}.${hint}`
  return new Refusal(message, { field: named.at(-1)?.constraint.field })
}

function nameOf(entries: Entry[]): string {
  const { text, labels, expression } = entries[0].constraint
  const quote = `"${text.length > LONGEST_QUOTE ? `${text.slice(0, LONGEST_QUOTE)}…` : text}"`
  const indices = [...new Set(entries.map(({ index }) => index))].sort((a, b) => a - b)
  if (!labels && indices.length >= expression.size) return quote
  const names = indices.map((index) => labels?.[index] ?? String(index + 1))
  return `${quote} (${labels ? 'for' : names.length > 1 ? 'entries' : 'entry'} ${listed(names)})`
}

function listed(names: string[]): string {
  const more = names.length - MOST_NAMED
  const shown = more > 1 ? [...names.slice(0, MOST_NAMED), `${formatCount(more)} more`] : names
  return new Intl.ListFormat('en-GB').format(shown)
}
