import type { TaskArgument, TaskResult } from '../runs/messages'
import type { Pool, TaskOptions } from '../runs/pool'
import { serveOracle, type Responder } from './link'

/** Has the pool check, plan or run a study, with the user's code answering its calls if there is any. */
export function runWithOracle<Name extends 'check' | 'plan' | 'run' | 'codegen'>(
  pool: Pool,
  name: Name,
  task: TaskArgument<Name>,
  responder: Responder | undefined,
  options: TaskOptions<Name> = {},
): Promise<TaskResult<Name>> {
  if (!responder) return pool.run(name, task, options)
  return serveOracle(responder, (link) => pool.run(name, { ...task, link }, { ...options, transfer: [link.port] }))
}
