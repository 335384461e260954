// What `import … from 'subgrad'` gives. It runs on Node 20, and touches no library.
import type { GeneratedCode } from '@shared/experiment/device'
import type { CheckReport, PlanReport } from '@shared/experiment/reports'
import type { RunResult } from '@shared/experiment/result'
import { newId } from '../library/identity'
import { nameOf } from '../library/stored-draft'
import type { RunTask, Study } from '../runs/study-tasks'
import { asJson, checkOptions, pointOf, sourceOf } from './arguments'
import { asPublic, perform } from './perform'
import type {
  CheckOptions,
  CodegenOptions,
  InlineExperiment,
  Options,
  PlanOptions,
  RunOptions,
  SolveOptions,
} from './types'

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

/** A solver in integer C with its guarantee, for every value of the parameters in their range. It writes no file. */
export async function codegen(experiment: InlineExperiment, options: CodegenOptions = {}): Promise<GeneratedCode> {
  const { source } = studyOf(experiment, options)
  const { accuracy, distance, bits, name } = options
  return asPublic(await perform('codegen', { source, request: { accuracy, distance, bits, name } }, options))
}

/** The experiment that the template `control` makes of a plant, which is an object with the keys of a plant's file. */
export async function control(plant: object): Promise<InlineExperiment> {
  const [{ parsePlant }, { controlExperiment }] = await Promise.all([
    import('@shared/report/templates/control/plant'),
    import('@shared/report/templates/control/control'),
  ])
  return controlExperiment(parsePlant(asJson(plant, '')), 'a plant') as InlineExperiment
}
