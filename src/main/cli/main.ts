import { CommanderError } from 'commander'
import { Refusal } from '@shared/base/refusal'
import { describeError } from '../failure'
import { EXIT, interruptStatus } from './exit'
import { complain } from './print/output'
import { createProgram } from './program'

function statusAfter(error: unknown): number {
  // Commander has printed its own message, or the help that was asked for.
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.done : EXIT.refused
  complain(describeError(error))
  return error instanceof Refusal ? EXIT.refused : EXIT.failed
}

// A reader such as `head` may close its end of the pipe early, which is no reason to lose a run.
for (const stream of [process.stdout, process.stderr]) {
  stream.on('error', (error: NodeJS.ErrnoException) => {
    if (error.code !== 'EPIPE') process.exitCode = EXIT.failed
  })
}

// Not awaited: a command's code may import this module, and would wait for it for ever.
void createProgram()
  .parseAsync()
  .catch((error: unknown) => (process.exitCode = statusAfter(error)))
  .finally(() => (process.exitCode = interruptStatus() ?? process.exitCode))
