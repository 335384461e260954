import type { CommanderError } from 'commander'
import { Refusal } from '@shared/base/refusal'
import { describeError } from '../failure'
import { startWorkerEarly } from './early-pool'
import { EXIT } from './exit'
import { complain } from './print/output'

/** The commands that wait for one worker. */
const STUDIES = ['solve', 'run', 'check', 'audit']

function statusAfter(error: unknown): number {
  // Commander has printed its own message, or the help that was asked for.
  const { code, exitCode } = error as CommanderError
  if (String(code).startsWith('commander.')) return exitCode === 0 ? EXIT.done : EXIT.refused
  complain(describeError(error))
  return error instanceof Refusal ? EXIT.refused : EXIT.failed
}

/** Carries out the words that follow `subgrad`, and sets the exit status. */
export async function execute(words: string[]): Promise<void> {
  try {
    if (STUDIES.includes(words[0])) startWorkerEarly()
    const { createProgram } = await import('./program')
    await createProgram().parseAsync(words, { from: 'user' })
  } catch (error) {
    process.exitCode = statusAfter(error)
  }
}
