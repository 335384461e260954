import { deflateRawSync, inflateRawSync } from 'node:zlib'
import type { Checkpoint, Outcome, Snapshot } from '@shared/experiment/result'
import { decodeJson, encodeJson } from '@shared/base/json'

/** A snapshot as it is stored. Workers compress the checkpoints, which keeps that work off the main thread. */
export interface PackedSnapshot {
  outcome: Outcome
  curves: Uint8Array
}

export const packSnapshot = ({ outcome, checkpoints }: Snapshot): PackedSnapshot => ({
  outcome,
  curves: deflateRawSync(encodeJson(checkpoints), { level: 3 }),
})

export const unpackCurves = (curves: Uint8Array | null | undefined): Checkpoint[] =>
  curves ? decodeJson(inflateRawSync(curves).toString()) : []

/** Release 0.1.0 marked the result of a solve only by the reason for its method. */
export function decodeOutcome(json: string): Outcome {
  const outcome = decodeJson<Outcome>(json)
  return outcome.method?.reason === undefined ? outcome : { task: 'solve', ...outcome }
}
