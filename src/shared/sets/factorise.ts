import type { Conditions } from './conditions/conditions'
import { linkVariables, splitByLabel, type Group } from './conditions/groups'
import { factorOf, type Factor } from './product'
import type { SimpleSet } from './simple-set'
import { recognise } from './table'

const IN_INTERSECTION = -2

/** Sets with closed forms over separate variables, and all that is left as one group. */
export interface Factorisation {
  factors: Factor[]
  intersection: Group | null
}

/** Splits conditions by the variables that they link. A closed form that `accepts` turns down stays in the intersection. */
export function factorise(
  whole: Conditions,
  accepts: (set: SimpleSet, conditions: Conditions) => boolean = () => true,
): Factorisation {
  const labels = linkVariables(whole)
  const factors: Factor[] = []
  for (const { columns, conditions } of splitByLabel(whole, labels)) {
    const set = recognise(conditions)
    if (set && accepts(set, conditions)) factors.push(factorOf(columns, set))
    else for (const j of columns) labels[j] = IN_INTERSECTION
  }
  const first = labels.indexOf(IN_INTERSECTION)
  const intersection = first < 0 ? null : splitByLabel(whole, labels).find(({ columns }) => columns[0] === first)!
  return { factors, intersection }
}
