import { DAYS_TO_RESTORE, type DraftState, type Saved } from '@shared/api/contract'
import { decodeJson, encodeJson } from '@shared/base/json'
import { timestamp, type Connection } from './connection'
import { nameOf } from './stored-draft'

/** So many of the latest drafts are kept whatever their age, and though they have no changes. */
const ALWAYS_KEPT = 5

const LATEST_FIRST = 'ORDER BY saved_at DESC, rowid DESC'

/** What the editors hold. Each tab writes under an id of its own, so none overwrites another's draft. */
export class Drafts {
  constructor(private readonly connection: Connection) {}

  /** The draft's files must be in the library already. */
  save(id: string, state: DraftState): void {
    const { draft, changed } = state
    const row = { id, name: nameOf(draft), saved_at: timestamp(), changed: Number(changed) }
    this.connection.transaction(() => {
      this.connection.insert(
        'drafts',
        { ...row, files: JSON.stringify(draft.files), state: encodeJson(state) },
        'REPLACE',
      )
      this.connection.run(
        `DELETE FROM drafts WHERE (NOT changed OR saved_at < ?) AND id NOT IN (SELECT id FROM drafts ${LATEST_FIRST} LIMIT ?)`,
        ...[timestamp(DAYS_TO_RESTORE), ALWAYS_KEPT],
      )
    })
  }

  /** The draft with this id, or without one the latest. */
  open(id?: string): { id: string; state: DraftState } | null {
    const select = `SELECT id, state FROM drafts WHERE id = coalesce(?, id) ${LATEST_FIRST} LIMIT 1`
    const row = this.connection.get<{ id: string; state: string }>(select, id ?? null)
    return row ? { id: row.id, state: decodeJson(row.state) } : null
  }

  listChanged(): Saved[] {
    return this.connection.all(`SELECT id, name, saved_at AS savedAt FROM drafts WHERE changed ${LATEST_FIRST}`)
  }

  remove(id: string): void {
    this.connection.run('DELETE FROM drafts WHERE id = ?', id)
  }
}
