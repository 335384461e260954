import { Refusal, type Place } from '@shared/base/refusal'
import type { PlanProgress } from '@shared/experiment/reports'
import { explainFailure, Failure } from '../failure'
import type { PackedSnapshot } from '../library/snapshots'
import type { TASKS } from './tasks'

export type TaskName = keyof typeof TASKS
export type TaskArgument<Name extends TaskName> = Parameters<(typeof TASKS)[Name]>[0]
export type TaskResult<Name extends TaskName> = Awaited<ReturnType<(typeof TASKS)[Name]>>
export type TaskProgress<Name extends TaskName> = Name extends 'plan' ? PlanProgress : PackedSnapshot

export interface ToWorker {
  name: TaskName
  argument: unknown
  /** One shared number, not 0 once the task is to stop. The loop never yields, so no message could reach it. */
  stop: Int32Array
}

/** Cloning an error loses its class and its own fields. */
interface SentError {
  message: string
  /** Given for a fault in Subgrad. */
  stack?: string
  refusal?: { place: Place; reason: string }
}

export type FromWorker = { progress: unknown } | { result: unknown } | { error: SentError }

export function packError(thrown: unknown): SentError {
  if (!(thrown instanceof Error)) return { message: String(thrown) }
  const { message, stack } = thrown
  if (thrown instanceof Refusal) return { message, refusal: { place: thrown.place, reason: thrown.reason } }
  const known = explainFailure(thrown)
  return known ? { message: known } : { message, stack }
}

export function unpackError({ message, stack, refusal }: SentError): Error {
  if (refusal) return new Refusal(message, refusal.place, refusal.reason)
  return stack ? Object.assign(new Error(message), { stack }) : new Failure(message)
}
