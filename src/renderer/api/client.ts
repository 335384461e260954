import type { Calls } from '@shared/api/calls'
import type { ApiError, Upload } from '@shared/api/contract'
import { withoutHints } from '@shared/base/hints'
import { decodeJson, encodeJson } from '@shared/base/json'
import { LIMITS } from '@shared/base/limits'
import { Refusal } from '@shared/base/refusal'
import { addressOf, openLibrary } from './library'

const REFUSED = 422

/** The page has fields in place of flags, so the message loses its hints. The `cause` keeps them. */
async function failureOf(response: Response): Promise<Error> {
  const fallback: ApiError = { message: `Subgrad answered with status ${response.status}.` }
  const { message: cause, place, reason = cause } = (await response.json().catch(() => fallback)) as ApiError
  const message = withoutHints(cause)
  const error = response.status === REFUSED ? new Refusal(message, place, withoutHints(reason)) : new Error(message)
  return Object.assign(error, { cause })
}

export async function request(path: string, init?: RequestInit, library?: string): Promise<Response> {
  const response = await fetch(addressOf(path, library), init).catch((cause: unknown) => {
    throw new Error('Subgrad does not answer. Is it still running?', { cause })
  })
  if (!response.ok) throw await failureOf(response)
  return response
}

/** Calls the server. Refused input is thrown as a Refusal, with its place. An Undo names its `library`. */
export async function call<Name extends keyof Calls>(
  name: Name,
  argument: Parameters<Calls[Name]>[0],
  library?: string,
): Promise<ReturnType<Calls[Name]>> {
  const headers = { 'Content-Type': 'application/json' }
  const response = await request(`call/${name}`, { method: 'POST', headers, body: encodeJson(argument) }, library)
  return decodeJson(await response.text())
}

/** Settles which library the tab shows: the one that it had before a reload, or else the one that was opened last. */
export async function pinLibrary(): Promise<void> {
  openLibrary.value = (await call('listLibraries', {}).catch(() => call('listLibraries', {}, ''))).current
}

export async function upload(file: File): Promise<Upload> {
  if (file.size > LIMITS.fileBytes) {
    throw new Refusal(`${file.name} is larger than the limit of ${LIMITS.fileBytes / 1e6} MB for one file.`)
  }
  const headers = { 'Content-Type': 'application/octet-stream' }
  const response = await request(`upload?name=${encodeURIComponent(file.name)}`, {
    method: 'POST',
    headers,
    body: file,
  })
  return decodeJson(await response.text())
}

export const asError = (thrown: unknown): Error => (thrown instanceof Error ? thrown : new Error(String(thrown)))
