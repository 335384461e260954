import { closeSync, openSync, writeFileSync } from 'node:fs'
import type { LogRow } from '@shared/experiment/reports'
import { fileRefusal } from '@shared/table/messages'
import { entryNames } from './log-columns'

const BUFFER_CHARACTERS = 1 << 16

/** Writes a run's steps as the log that `readLog` reads. Numbers keep every digit. */
export class LogWriter {
  private readonly descriptor: number
  private pending: string

  constructor(path: string, variables: Record<string, number>) {
    try {
      this.descriptor = openSync(path, 'w')
    } catch (error) {
      const { code, message } = error as NodeJS.ErrnoException
      throw fileRefusal(
        { file: path },
        `It cannot be written: ${code === 'ENOENT' ? 'there is no such folder' : message}.`,
      )
    }
    const names = entryNames(variables)
    this.pending = `t,alpha,${names.join(',')},g_${names.join(',g_')}\n`
  }

  write({ line, alpha, x, g }: LogRow): void {
    this.pending += `${line},${alpha ?? ''},${x.join(',')},${g ? g.join(',') : ','.repeat(x.length - 1)}\n`
    if (this.pending.length > BUFFER_CHARACTERS) this.flush()
  }

  close(): void {
    try {
      this.flush()
    } finally {
      closeSync(this.descriptor)
    }
  }

  private flush(): void {
    const text = this.pending
    this.pending = ''
    writeFileSync(this.descriptor, text)
  }
}
