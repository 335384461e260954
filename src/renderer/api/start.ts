import type { Draft } from '@shared/api/contract'
import { usesOracle } from '@shared/experiment/oracle'
import { shallowRef } from 'vue'
import { call } from './client'

const CALLS = { run: 'startRun', solve: 'startSolve', sweep: 'startSweep' } as const

export interface Launch {
  command: keyof typeof CALLS
  draft: Draft
}

/** What the user is being told to start in a terminal. */
export const leftToTerminal = shallowRef<Launch>()

/** Gives the new id. The page may start no program, so with an oracle it shows the command instead, and gives none. */
export async function start(command: Launch['command'], draft: Draft): Promise<string | undefined> {
  if (!usesOracle(draft.experiment.problem)) return (await call(CALLS[command], { draft })).id
  leftToTerminal.value = { command, draft }
  return undefined
}
