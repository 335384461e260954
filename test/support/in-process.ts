// Carries out a command in the test's own process, on workers that stay warm. That takes milliseconds where a new process
// takes a third of a second. The folder, the environment and the streams belong to the process, so commands take turns.
import { availableParallelism } from 'node:os'
import { format } from 'node:util'
import { vi } from 'vitest'
import { execute } from '@main/cli/execute'
import { SIGNALS } from '@main/cli/exit'
import { Pool } from '@main/runs/pool'

export interface Ended {
  status: number | null
  stdout: string
  stderr: string
}

const warm = new Pool(availableParallelism())
const { run } = Pool.prototype

/** Whether a command is under way here. */
export let isBusy = false

function setEnvironment(env: NodeJS.ProcessEnv) {
  for (const name of Object.keys(process.env)) if (env[name] === undefined) delete process.env[name]
  for (const [name, value] of Object.entries(env)) if (value !== undefined) process.env[name] = value
}

export async function runInProcess(words: string[], folder: string, env: NodeJS.ProcessEnv): Promise<Ended> {
  const output = { stdout: '', stderr: '' }
  const before = { folder: process.cwd(), env: { ...process.env }, listeners: SIGNALS.map((s) => process.listeners(s)) }
  const spies = [
    ...(['stdout', 'stderr'] as const).map((name) =>
      vi.spyOn(process[name], 'write').mockImplementation((text) => Boolean((output[name] += text))),
    ),
    vi.spyOn(console, 'error').mockImplementation((...values) => void (output.stderr += `${format(...values)}\n`)),
    vi.spyOn(Pool.prototype, 'run').mockImplementation((...task) => run.apply(warm, task)),
  ]
  isBusy = true
  process.chdir(folder)
  setEnvironment(env)
  try {
    await execute(words)
    return { status: Number(process.exitCode ?? 0), ...output }
  } finally {
    for (const spy of spies) spy.mockRestore()
    SIGNALS.forEach((signal, k) => {
      for (const listener of process.listeners(signal))
        if (!before.listeners[k].includes(listener)) process.off(signal, listener)
    })
    process.exitCode = undefined
    setEnvironment(before.env)
    process.chdir(before.folder)
    isBusy = false
  }
}
