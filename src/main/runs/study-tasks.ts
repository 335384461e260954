import type { Attribution } from '@shared/experiment/attribution'
import type { DeviceRequest, GeneratedCode } from '@shared/experiment/device'
import type { Input } from '@shared/experiment/input'
import type { CheckReport, Fit, Landscape, PlanProgress, PlanReport } from '@shared/experiment/reports'
import type { Point, Snapshot } from '@shared/experiment/result'
import type { ReadOptions } from '@shared/experiment/schema'
import {
  attributeErrors,
  auditExperiment,
  checkExperiment,
  planExperiment,
  runExperiment,
  solveExperiment,
  type Host,
  type RunHooks,
} from '@shared/index'
import { fitOf, thinned } from '@shared/report/fit'
import { landscapeOf } from '@shared/report/landscape'
import { payoffsOf } from '@shared/report/payoffs'
import { streamUserFile } from '../formats/disk'
import { LogWriter } from '../formats/log-writer'
import { readLog } from '../formats/readers/log'
import { packSnapshot, type PackedSnapshot } from '../library/snapshots'
import { connectOracle, type OracleLink } from '../oracle/link'
import { solvers } from '../reference/solvers'
import type { TaskContext } from './task-context'
import { readSource } from './read-source'
import type { NamedFile, Source } from './source'

export interface Study extends Omit<Host, 'solvers' | 'oracle'> {
  source: Source
  /** To the user's own code. */
  link?: OracleLink
}

export interface RunTask extends Study {
  /** Another solver's log, which makes this an audit. */
  log?: NamedFile & { options?: ReadOptions }
  /** Where to write every step. */
  iterates?: string
  /** Makes this a solve. Without an accuracy it takes the default. */
  solve?: { accuracy?: number }
}

async function prepare(
  { source, useReference, knownReference, link }: Study,
  shouldStop = (): boolean => false,
): Promise<[Input, Host]> {
  const input = await readSource(source)
  return [input, { solvers, useReference, knownReference, oracle: link && connectOracle(link, shouldStop) }]
}

async function withLog(
  input: Input,
  path: string,
  hooks: RunHooks,
  work: (hooks: RunHooks) => Promise<Snapshot>,
): Promise<Snapshot> {
  // Opened at the first step, so that a refused experiment leaves an earlier log as it was.
  let writer: LogWriter | undefined
  const onStep: RunHooks['onStep'] = (row) =>
    (writer ??= new LogWriter(path, input.experiment.problem.variables)).write(row)
  try {
    return await work({ ...hooks, onStep })
  } finally {
    writer?.close()
  }
}

async function run(task: RunTask, { report, shouldStop }: TaskContext<PackedSnapshot>): Promise<PackedSnapshot> {
  const { log, iterates, solve, link } = task
  const [input, host] = await prepare(task, shouldStop)
  const pack = ({ outcome, checkpoints }: Snapshot): PackedSnapshot =>
    packSnapshot({
      outcome: outcome.oracle ? { ...outcome, oracle: { ...link?.program, ...outcome.oracle } } : outcome,
      checkpoints,
    })
  const hooks: RunHooks = { shouldStop, onProgress: (snapshot) => report(pack(snapshot)) }
  if (log) {
    const rows = readLog(log.name, streamUserFile(log.path), input.experiment.problem.variables, log.options)
    return pack(await auditExperiment(input, host, rows, hooks))
  }
  const work = (given: RunHooks): Promise<Snapshot> =>
    solve ? solveExperiment(input, host, given, solve.accuracy) : runExperiment(input, host, given)
  return pack(await (iterates ? withLog(input, iterates, hooks, work) : work(hooks)))
}

/** One that is watched reports its progress, and gives what it has found when it is stopped. */
async function plan(
  task: Study & { accuracy?: number; isWatched?: boolean },
  { report, shouldStop }: TaskContext<PlanProgress>,
): Promise<PlanReport> {
  const hooks = task.isWatched ? { onProgress: report, shouldStop } : {}
  return planExperiment(...(await prepare(task)), task.accuracy, hooks)
}

async function fit(task: { source: Source; solution: Point; forDrawing?: boolean }): Promise<Fit | null> {
  const whole = fitOf(await readSource(task.source), task.solution)
  return whole && task.forDrawing ? thinned(whole) : whole
}

export const STUDY_TASKS = {
  run,
  fit,
  check: async (task: Study & { at?: Point }): Promise<CheckReport> =>
    checkExperiment(...(await prepare(task)), task.at),
  plan,
  attribute: async (task: Study & { iterations: number }): Promise<Attribution> =>
    attributeErrors(...(await prepare(task)), task.iterations),
  landscape: async (task: Study & { points: [number, number][] }): Promise<Landscape | null> =>
    landscapeOf(...(await prepare(task)), task.points),
  codegen: async ({ source, request }: { source: Source; request: DeviceRequest }): Promise<GeneratedCode> =>
    (await import('@shared/tasks/codegen')).generateCode(await readSource(source), request),
  payoffs: async (source: Source): Promise<number[][] | null> => payoffsOf(await readSource(source)),
}
