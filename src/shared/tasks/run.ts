import type { Input } from '../experiment/input'
import type { Snapshot } from '../experiment/result'
import type { Host, RunHooks } from './host'
import { prepareStudy } from './prepare'
import { runStudy } from './run-study'
import { AccuracyTest } from './solving/accuracy-test'
import { chooseStepping } from './stepping'
import { requireOptimum } from './study'

/** Runs the method, and says what the theory guarantees of the run and what it achieved. */
export async function runExperiment(input: Input, host: Host, hooks: RunHooks = {}): Promise<Snapshot> {
  const study = await prepareStudy(input, host, { purpose: 'run' })
  requireOptimum(study)
  const accuracy = input.experiment.method?.accuracy
  const test = accuracy === undefined ? undefined : new AccuracyTest(study, { widthFor: () => accuracy })
  return runStudy(study, () => chooseStepping(study), hooks, { test }).snapshot
}
