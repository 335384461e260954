import { Refusal } from '@shared/base/refusal'

/** Something went wrong through no fault of the input or of Subgrad. The message is for the user. */
export class Failure extends Error {
  override readonly name = 'Failure'
}

export const isDiskFull = (error: unknown): boolean =>
  ['ENOSPC', 'EDQUOT'].includes((error as NodeJS.ErrnoException).code ?? '')

/** Plain words for an error that the machine caused; undefined for one that is a fault in Subgrad. */
export function explainFailure(error: unknown): string | undefined {
  if (error instanceof Failure) return error.message
  const { syscall, message } = error as NodeJS.ErrnoException
  if (isDiskFull(error)) return 'The disk is full. Free some space.'
  if (/allocate Wasm memory/.test(message))
    return 'There is no address space left for WebAssembly. Under ulimit -v, start Node with --disable-wasm-trap-handler.'
  if (error instanceof RangeError && /allocation failed|allocate memory/i.test(message))
    return 'There is not enough memory. Try a smaller problem, or fewer runs at once.'
  return syscall ? `The system refused an operation: ${message}.` : undefined
}

/** Any error in plain words. A fault in Subgrad also leaves its stack on standard error, for a report. */
export function describeError(error: unknown): string {
  const known = error instanceof Refusal ? error.message : explainFailure(error)
  if (!known) console.error(error)
  return known ?? `This is a fault in Subgrad; please report it. ${(error as Error).message}`
}
