import { boxAt } from '../outer-bounds'
import type { Conditions } from './conditions'

/** Conditions on some of the variables: their variable k is x[columns[k]]. */
export interface Group {
  columns: Int32Array
  conditions: Conditions
}

type Links = { dimension: number } & Record<'rows' | 'nonlinear', { columns: Int32Array | number[] }[]>

/** For each variable, the least one that rows and nonlinear constraints link it to; −1 if it is in none of them. */
export function linkVariables({ dimension, rows, nonlinear }: Links): Int32Array {
  const leaders = new Int32Array(dimension).fill(-1)
  const leaderOf = (j: number): number => {
    if (leaders[j] < 0) leaders[j] = j
    while (leaders[j] !== j) j = leaders[j] = leaders[leaders[j]]
    return j
  }
  for (const { columns } of [...rows, ...nonlinear])
    for (const j of columns) {
      const [a, b] = [leaderOf(columns[0]), leaderOf(j)]
      leaders[Math.max(a, b)] = Math.min(a, b)
    }
  return leaders.map((leader, j) => (leader < 0 ? -1 : leaderOf(j)))
}

/** One group for each label, in the order of their first variables. The variables of a row or nonlinear constraint share a label. */
export function splitByLabel(whole: Conditions, labels: Int32Array): Group[] {
  const members = new Map<number, number[]>()
  const places = labels.map((label, j) => {
    if (!members.has(label)) members.set(label, [])
    return members.get(label)!.push(j) - 1
  })
  const groups = new Map<number, Group>()
  for (const [label, columns] of members) {
    const conditions = { ...boxAt(whole, columns), dimension: columns.length, rows: [], nonlinear: [] }
    groups.set(label, { columns: Int32Array.from(columns), conditions })
  }
  const groupOf = (columns: Int32Array): Conditions => groups.get(labels[columns[0]])!.conditions
  const moved = <Item extends { columns: Int32Array }>(item: Item): Item =>
    groups.size === 1 ? item : { ...item, columns: item.columns.map((j) => places[j]) }
  for (const row of whole.rows) groupOf(row.columns).rows.push(moved(row))
  for (const constraint of whole.nonlinear) groupOf(constraint.columns).nonlinear.push(moved(constraint))
  return [...groups.values()]
}
