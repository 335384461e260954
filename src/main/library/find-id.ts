import { Refusal } from '@shared/base/refusal'
import type { Connection } from './connection'

type Kind = 'run' | 'sweep'

export interface Found {
  id: string
  kind: Kind
  isDeleted: number
}

const MATCHES = `
  SELECT id, 'run' AS kind, deleted_at IS NOT NULL AS isDeleted FROM runs WHERE id >= @start AND id < @start || '~'
  UNION ALL SELECT id, 'sweep', deleted_at IS NOT NULL FROM sweeps WHERE instr(id, @start) = 1`

const MOST_NAMED = 5

/** The run or sweep whose id is `start`, or begins with it. `deleted` says whether it is, with null for either. */
export function findId(
  connection: Connection,
  start: string,
  { kinds = ['run', 'sweep'], deleted = false }: { kinds?: Kind[]; deleted?: boolean | null } = {},
): Found {
  const all = start ? connection.all<Found>(MATCHES, { start }) : []
  const ofKind = all.filter(({ kind }) => kinds.includes(kind))
  const fitting = ofKind.filter(({ isDeleted }) => deleted === null || deleted === Boolean(isDeleted))
  if (fitting.length === 1) return fitting[0]
  if (fitting.length > 1) {
    const ids = fitting.slice(0, MOST_NAMED).map(({ id }) => id)
    throw new Refusal(`Several ids begin with "${start}": ${ids.join(', ')}. Give more of it.`)
  }
  if (ofKind.length === 1) {
    const { kind, id } = ofKind[0]
    const state = deleted ? 'is not deleted.' : `is deleted. To bring it back: subgrad restore ${id}`
    throw new Refusal(`The ${kind} ${id} ${state}`)
  }
  if (all.length === 1 && all[0].kind === 'sweep')
    throw new Refusal(`${all[0].id} is a sweep. To see its runs: subgrad list --sweep ${all[0].id}`)
  throw new Refusal(
    `There is no ${deleted ? 'deleted ' : ''}${kinds.join(' or ')} "${start}" in the library ${connection.label}.`,
  )
}
