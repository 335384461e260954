import { createHash, randomBytes } from 'node:crypto'
import { extname } from 'node:path'
import type { Draft } from '@shared/api/contract'
import { VERSION } from '../paths'

export const sha256 = (content: string | Uint8Array): string => createHash('sha256').update(content).digest('hex')

const LETTERS = 'abcdefghjkmnpqrstuvwxyz'
const SYMBOLS = `${LETTERS}23456789`

/** Twelve symbols that are hard to confuse. The first is a letter, so no spreadsheet takes an id for a number. */
function idFrom(bytes: Uint8Array): string {
  const symbols = Array.from(bytes.subarray(1, 12), (byte) => SYMBOLS[byte % SYMBOLS.length])
  return LETTERS[bytes[0] % LETTERS.length] + symbols.join('')
}

export const newId = (): string => idFrom(randomBytes(12))

/** The same on every machine for the same content. */
export const idOf = (content: unknown): string => idFrom(Buffer.from(sha256(JSON.stringify(content)), 'hex'))

/** Equal for experiments that differ only in their names, the order of their keys, or where their files lie. */
export function fingerprintOf({ experiment, files }: Draft, ...circumstances: unknown[]): string {
  const { problem, method = {}, errors = {}, constants = {} } = experiment
  const canonical = (key: string, value: unknown): unknown => {
    // The ending of a file's name decides how it is read.
    if (key === 'file' && typeof value === 'string') return `${files[value]}${extname(value).toLowerCase()}`
    if (typeof value !== 'object' || value === null || Array.isArray(value)) return value
    // The order of the variables is the order of the coordinates, which the random errors follow.
    if (value === problem.variables) return value
    return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)))
  }
  return sha256(JSON.stringify([problem, method, errors, constants, circumstances], canonical))
}

/** Names a problem's reference optimum. A new release solves again, in case it solves better. */
export const referenceKey = ({ experiment: { problem }, files }: Draft): string =>
  fingerprintOf({ experiment: { problem }, files }, VERSION)
