import type { Library } from '../library/library'
import type { StoredResult } from '../library/runs'
import { unpackCurves } from '../library/snapshots'
import { libraryPath } from '../paths'
import type { Pool } from '../runs/pool'
import type { RunRequest } from '../services/live-run'
import { checkDestination } from './destination'
import { EXIT, stopOnInterrupt } from './exit'
import type { SavingFlags } from './flags'
import { programRequestOf } from './oracle'
import { checkPlotDestination, writePlot } from './plot'
import { complain, dim, paragraph, print, printJson, soundAlarm, warn } from './print/output'
import { Progress } from './progress'
import { openInput, withLibrary, withPool } from './resources'
import { standingOf } from './run-progress'

export interface RunFlags extends SavingFlags {
  iterates?: string
  plot?: string
  all?: boolean
}

/** What standard error has to say of a result, whatever standard output gets. */
export function reportTrouble(result: StoredResult): void {
  if (!('observed' in result)) return
  result.warnings.forEach(warn)
  result.faults.forEach(soundAlarm)
}

async function follow(
  pool: Pool,
  library: Library | null,
  request: RunRequest,
  flags: RunFlags,
  progress: Progress,
): Promise<void> {
  const { LiveRun } = await import('../services/live-run')
  const run = new LiveRun(
    pool,
    library,
    request,
    ({ snapshot }) => snapshot && progress.update(...standingOf(snapshot.outcome, request.solve?.accuracy)),
  )
  stopOnInterrupt(() => run.stop())
  const [result, { resultBlock }] = await Promise.all([run.ended, import('./print/result')])
  progress.stop()

  if (flags.json) printJson(result)
  else {
    const isSaved = library?.runs.has(result.id)
    print(
      resultBlock(result, request.source.draft.experiment.problem, flags),
      isSaved && ['', paragraph(dim(`Saved as ${result.id}.`))],
    )
  }
  reportTrouble(result)
  if (result.status === 'failed') {
    complain(`The ${request.log ? 'audit' : 'run'} failed. ${result.message}`)
    // An audit ends itself as failed only at a row that it must refuse, or where the user's oracle fails.
    const { audit, status, oracle } = run.snapshot?.outcome ?? {}
    process.exitCode = audit && status === 'failed' && !oracle ? EXIT.refused : EXIT.failed
  }
  if (flags.plot && run.snapshot)
    await writePlot(flags.plot, result.name, { ...run.snapshot, checkpoints: unpackCurves(run.snapshot.curves) })
}

/** Runs or solves the input, or audits the log against it. */
export async function runOnce(
  input: string,
  flags: RunFlags,
  kind: Pick<RunRequest, 'log' | 'solve'> = {},
): Promise<void> {
  const { iterates, plot, tag: tags, notes } = flags
  const progress = new Progress()
  await withPool(1, async (pool) => {
    // This thread loads its code while the worker starts.
    const [source] = await Promise.all([
      openInput(pool, input, flags),
      import('../services/live-run'),
      import('../library/library'),
    ])
    const inUse = [input, kind.log?.path, libraryPath(flags.library), ...Object.values(source.paths)]
    if (iterates) checkDestination(iterates, inUse)
    if (plot) checkPlotDestination(plot, [...inUse, iterates])
    const request = {
      source,
      useReference: flags.reference,
      oracle: programRequestOf(flags),
      ...kind,
      iterates,
      tags,
      notes,
    }
    const start = (library: Library | null): Promise<void> => follow(pool, library, request, flags, progress)
    await (flags.save ? withLibrary(flags, start) : start(null))
  }).finally(() => progress.stop())
}
