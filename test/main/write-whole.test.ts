import { lstatSync, readdirSync, readFileSync, statSync, symlinkSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test } from 'vitest'
import { inScratchFolder } from '@main/services/scratch'
import { buildWhole, writeWhole } from '@main/write-whole'

test('a full disk leaves the target as it was, and the message names the target', () =>
  inScratchFolder(async (folder) => {
    const target = join(folder, 'curves.csv')
    writeFileSync(target, 'old')
    const fill = async (partial: string) => {
      writeFileSync(partial, 'half')
      expect(readFileSync(target, 'utf8')).toBe('old')
      throw Object.assign(new Error('no space left on device'), { code: 'ENOSPC' })
    }
    await expect(buildWhole(target, fill)).rejects.toThrow(`The disk is full, so ${target} was not written.`)
    expect(readdirSync(folder)).toEqual(['curves.csv'])
    expect(readFileSync(target, 'utf8')).toBe('old')
  }))

test.skipIf(process.platform === 'win32')('a replaced file keeps its permissions and the links to it', () =>
  inScratchFolder(async (folder) => {
    const [target, link] = [join(folder, 'private.csv'), join(folder, 'link.csv')]
    writeFileSync(target, 'old', { mode: 0o600 })
    symlinkSync(target, link)
    writeWhole(link, 'new')
    expect(readFileSync(target, 'utf8')).toBe('new')
    expect(statSync(target).mode & 0o777).toBe(0o600)
    expect(lstatSync(link).isSymbolicLink()).toBe(true)
  }),
)
