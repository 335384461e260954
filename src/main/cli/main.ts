import type { CommanderError } from 'commander'
import { Refusal } from '@shared/base/refusal'
import { describeError } from '../failure'
import { EXIT, interruptStatus } from './exit'
import { complain } from './print/output'
import { startWorkerEarly } from './resources'

/** The commands that wait for one worker. */
const STUDIES = ['solve', 'run', 'check', 'audit']

async function runCommand(): Promise<void> {
  if (STUDIES.includes(process.argv[2])) startWorkerEarly()
  const { createProgram } = await import('./program')
  await createProgram().parseAsync()
}

function statusAfter(error: unknown): number {
  // Commander has printed its own message, or the help that was asked for.
  const { code, exitCode } = error as CommanderError
  if (String(code).startsWith('commander.')) return exitCode === 0 ? EXIT.done : EXIT.refused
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
void runCommand()
  .catch((error: unknown) => (process.exitCode = statusAfter(error)))
  .finally(() => (process.exitCode = interruptStatus() ?? process.exitCode))
