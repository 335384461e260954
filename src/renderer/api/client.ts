import type { ApiError, Calls, Upload } from '@shared/api/contract'
import { withoutHints } from '@shared/base/hints'
import { decodeJson, encodeJson } from '@shared/base/json'
import { LIMITS } from '@shared/base/limits'
import { Refusal } from '@shared/base/refusal'

const REFUSED = 422

/** The page has fields in place of flags, so the message loses its hints. The `cause` keeps them. */
async function failureOf(response: Response): Promise<Error> {
  const fallback: ApiError = { message: `Subgrad answered with status ${response.status}.` }
  const { message: cause, place, reason = cause } = (await response.json().catch(() => fallback)) as ApiError
  const message = withoutHints(cause)
  const error = response.status === REFUSED ? new Refusal(message, place, withoutHints(reason)) : new Error(message)
  return Object.assign(error, { cause })
}

/** Addresses are relative, because the page is served both from `app://` and over HTTP. */
export async function request(path: string, init?: RequestInit): Promise<Response> {
  const response = await fetch(`api/${path}`, init).catch((cause: unknown) => {
    throw new Error('Subgrad does not answer. Is it still running?', { cause })
  })
  if (!response.ok) throw await failureOf(response)
  return response
}

/** Calls the server. Refused input is thrown as a Refusal, with its place. */
export async function call<Name extends keyof Calls>(
  name: Name,
  argument: Parameters<Calls[Name]>[0],
): Promise<ReturnType<Calls[Name]>> {
  const headers = { 'Content-Type': 'application/json' }
  const response = await request(`call/${name}`, { method: 'POST', headers, body: encodeJson(argument) })
  return decodeJson(await response.text())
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
