import type { Input } from '@shared/experiment/input'
import type { CheckReport, Landscape, PlanReport } from '@shared/experiment/reports'
import type { Point, Snapshot } from '@shared/experiment/result'
import type { ReadOptions } from '@shared/experiment/schema'
import { auditExperiment } from '@shared/tasks/audit'
import { checkExperiment } from '@shared/tasks/check'
import type { Host, RunHooks } from '@shared/tasks/host'
import { landscapeOf } from '@shared/report/landscape'
import { payoffsOf } from '@shared/report/payoffs'
import { planExperiment } from '@shared/tasks/plan'
import { runExperiment } from '@shared/tasks/run'
import { streamUserFile } from '../formats/disk'
import { LogWriter } from '../formats/log-writer'
import { readLog } from '../formats/readers/log'
import { packSnapshot, type PackedSnapshot } from '../library/snapshots'
import { loadSolvers } from '../reference/solvers'
import type { TaskContext } from './task-context'
import { readSource } from './read-source'
import type { NamedFile, Source } from './source'

export interface Study extends Omit<Host, 'solvers'> {
  source: Source
}

export interface RunTask extends Study {
  /** Another solver's log, which makes this an audit. */
  log?: NamedFile & { options?: ReadOptions }
  /** Where to write every step. */
  iterates?: string
}

async function prepare({ source, useReference, knownReference }: Study): Promise<[Input, Host]> {
  const [solvers, input] = await Promise.all([loadSolvers(), readSource(source)])
  return [input, { solvers, useReference, knownReference }]
}

async function runWithLog(input: Input, host: Host, hooks: RunHooks, path: string): Promise<Snapshot> {
  // Opened at the first step, so that a refused experiment leaves an earlier log as it was.
  let writer: LogWriter | undefined
  const onStep: RunHooks['onStep'] = (row) =>
    (writer ??= new LogWriter(path, input.experiment.problem.variables)).write(row)
  try {
    return await runExperiment(input, host, { ...hooks, onStep })
  } finally {
    writer?.close()
  }
}

async function run(task: RunTask, { report, shouldStop }: TaskContext): Promise<PackedSnapshot> {
  const { log, iterates } = task
  const [input, host] = await prepare(task)
  const hooks: RunHooks = { shouldStop, onProgress: (snapshot) => report(packSnapshot(snapshot)) }
  if (log) {
    const rows = readLog(log.name, streamUserFile(log.path), input.experiment.problem.variables, log.options)
    return packSnapshot(await auditExperiment(input, host, rows, hooks))
  }
  return packSnapshot(await (iterates ? runWithLog(input, host, hooks, iterates) : runExperiment(input, host, hooks)))
}

export const STUDY_TASKS = {
  run,
  check: async (task: Study & { at?: Point }): Promise<CheckReport> =>
    checkExperiment(...(await prepare(task)), task.at),
  plan: async (task: Study & { accuracy?: number }): Promise<PlanReport> =>
    planExperiment(...(await prepare(task)), task.accuracy),
  landscape: async (task: Study & { points: [number, number][] }): Promise<Landscape | null> =>
    landscapeOf(...(await prepare(task)), task.points),
  payoffs: async (source: Source): Promise<number[][] | null> => payoffsOf(await readSource(source)),
}
