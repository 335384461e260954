// What `import … from 'subgrad'` gives. It runs on Node 20, and touches no library.
import type { CheckReport, PlanReport } from '@shared/experiment/reports'
import type { RunResult } from '@shared/experiment/result'
import { newId } from '../library/identity'
import { nameOf } from '../library/stored-draft'
import type { RunTask, Study } from '../runs/study-tasks'
import { checkOptions, pointOf, sourceOf } from './arguments'
import { asPublic, perform } from './perform'
import type { CheckOptions, InlineExperiment, Options, PlanOptions, RunOptions, SolveOptions } from './types'

export { Refusal } from '@shared/base/refusal'

function studyOf(experiment: InlineExperiment, options: Options): Study {
  checkOptions(options)
  return { source: sourceOf(experiment), useReference: options.reference ?? true }
}

async function resultOf(task: RunTask, options: RunOptions): Promise<RunResult> {
  const { outcome } = await perform('run', task, options)
  return asPublic({ id: newId(), name: nameOf(task.source.draft), ...outcome })
}

/** The setting, the constants and the hypotheses, without running. */
export async function check(experiment: InlineExperiment, options: CheckOptions = {}): Promise<CheckReport> {
  const task = { ...studyOf(experiment, options), at: options.at && pointOf(options.at) }
  return asPublic(await perform('check', task, options))
}

/** The reachable accuracy, the step and the iterations. */
export async function plan(experiment: InlineExperiment, options: PlanOptions = {}): Promise<PlanReport> {
  return asPublic(await perform('plan', { ...studyOf(experiment, options), accuracy: options.accuracy }, options))
}

/** Runs the experiment's method with its errors, and gives what it achieved beside what is guaranteed. */
export async function run(experiment: InlineExperiment, options: RunOptions = {}): Promise<RunResult> {
  return resultOf(studyOf(experiment, options), options)
}

/** The exact solution and its certificate, by the method that suits the problem. */
export async function solve(experiment: InlineExperiment, options: SolveOptions = {}): Promise<RunResult> {
  return resultOf({ ...studyOf(experiment, options), solve: { accuracy: options.accuracy } }, options)
}
