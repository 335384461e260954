import type { SavedFigure } from '@shared/api/contract'
import { timestamp, type Connection } from './connection'

/** Figures of the explorer, each as the settings that draw it. */
export class SavedFigures {
  constructor(private readonly connection: Connection) {}

  save({ id, name, settings }: Omit<SavedFigure, 'savedAt'>): SavedFigure {
    const savedAt = timestamp()
    const row = { id, name, saved_at: savedAt, settings: JSON.stringify(settings) }
    this.connection.insert('saved_figures', row, 'REPLACE')
    return { id, name, savedAt, settings }
  }

  list(): SavedFigure[] {
    const select = 'SELECT id, name, saved_at AS savedAt, settings FROM saved_figures ORDER BY saved_at DESC'
    const rows = this.connection.all<Record<keyof SavedFigure, string>>(select)
    return rows.map((row) => ({ ...row, settings: JSON.parse(row.settings) }))
  }

  remove(id: string): void {
    this.connection.run('DELETE FROM saved_figures WHERE id = ?', id)
  }
}
