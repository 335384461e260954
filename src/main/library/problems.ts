import type { Draft, Saved } from '@shared/api/contract'
import { Refusal } from '@shared/base/refusal'
import { timestamp, type Connection } from './connection'
import { draftColumns, draftFrom, nameOf, type DraftColumns } from './stored-draft'
import { tagsColumn } from './tags'

/** Experiments that were saved without being run. */
export class Problems {
  constructor(private readonly connection: Connection) {}

  /** The draft's files must be in the library already. */
  save(id: string, draft: Draft): Saved {
    const [name, savedAt, tags] = [nameOf(draft), timestamp(), tagsColumn(draft.tags ?? [])]
    this.connection.insert('problems', { id, name, saved_at: savedAt, tags, ...draftColumns(draft) }, 'REPLACE')
    return { id, name, savedAt }
  }

  has(id: string): boolean {
    return this.connection.value('SELECT 1 FROM problems WHERE id = ?', id) === 1
  }

  list(): Saved[] {
    return this.connection.all('SELECT id, name, saved_at AS savedAt FROM problems ORDER BY saved_at DESC')
  }

  open(id: string): Draft {
    const row = this.connection.get<DraftColumns & { tags: string }>(
      'SELECT experiment, files, tags FROM problems WHERE id = ?',
      id,
    )
    if (!row) throw new Refusal(`There is no saved problem "${id}" in the library ${this.connection.label}.`)
    return { ...draftFrom(row), ...(row.tags !== '[]' && { tags: JSON.parse(row.tags) }) }
  }

  remove(id: string): void {
    this.connection.run('DELETE FROM problems WHERE id = ?', id)
  }
}
