import { Refusal } from '@shared/base/refusal'
import { identifyProgram } from '../oracle/identity'
import { Program, type ProgramRequest } from '../oracle/program'
import type { InputFlags } from './flags'

/** The one place where a program's command comes from. */
export function programRequestOf({ oracle, oracleTimeout }: InputFlags): ProgramRequest | undefined {
  if (oracle?.trim() === '') throw new Refusal('--oracle needs a command, as in --oracle "python3 dual.py".')
  if (oracle !== undefined) return { ...identifyProgram(oracle), timeout: oracleTimeout }
  if (oracleTimeout !== undefined) throw new Refusal('--oracle-timeout goes with --oracle.')
  return undefined
}

export function programOf(flags: InputFlags): Program | undefined {
  const request = programRequestOf(flags)
  return request && new Program(request)
}
