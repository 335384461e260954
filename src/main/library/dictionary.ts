import { decodeJson, encodeJson } from '@shared/base/json'
import type { Connection } from './connection'

/** A table of JSON values by key. */
export class Dictionary<T> {
  constructor(
    private readonly connection: Connection,
    private readonly table: 'preferences' | 'known_references',
  ) {}

  get(key: string): T | undefined {
    const text = this.connection.value<string>(`SELECT value FROM ${this.table} WHERE key = ?`, key)
    return text === undefined ? undefined : decodeJson<T>(text)
  }

  set(key: string, value: T): void {
    this.connection.insert(this.table, { key, value: encodeJson(value ?? null) }, 'REPLACE')
  }
}
