import { existsSync } from 'node:fs'
import { planBound } from '@shared/guarantees/planner'
import { Refusal } from '@shared/base/refusal'
import type { PlanReport } from '@shared/experiment/reports'
import { Failure } from '../../failure'
import type { Library } from '../../library/library'
import { runWithOracle } from '../../oracle/run-task'
import { libraryPath } from '../../paths'
import type { Pool } from '../../runs/pool'
import type * as References from '../../services/references'
import { flawBlock, isBoundName, printedFields, readBareConstants } from '../bare-constants'
import { stopOnInterrupt } from '../exit'
import type { InputFlags } from '../flags'
import { programOf } from '../oracle'
import { bold, paragraph, print, printJson, warn } from '../print/output'
import { planReportBlock } from '../print/advice'
import { planBlock } from '../print/plans'
import { Progress } from '../progress'
import { openInput, withLibrary, withPool } from '../resources'

interface PlanFlags extends InputFlags {
  accuracy?: number
  asPrinted?: boolean
  all?: boolean
}

function planNamed(name: string, words: string[], { accuracy, asPrinted, json, set }: PlanFlags): void {
  const given = readBareConstants(name, words, asPrinted)
  if (set) throw new Refusal('--set changes an experiment. Give a named bound its values as KEY=VALUE.')
  if (given.alpha !== undefined)
    warn('A plan chooses the step itself, so alpha is not used. subgrad bound takes a given step.')
  if (accuracy && given.iterations) warn('With --accuracy a plan chooses the iterations itself, so T is not used.')
  const plan = planBound(given.name, given.values, { accuracy, iterations: given.iterations }, { asPrinted })
  if (json) printJson({ ...plan, ...printedFields(given) })
  else print(paragraph(bold(given.theorem.title)), planBlock(given.theorem, plan), flawBlock(given))
}

/** The library only saves time here, so a plan creates none, and does without one that it cannot use. */
async function inLibrary<T>(
  flags: PlanFlags,
  work: (library: Library, references: typeof References) => T,
): Promise<T | undefined> {
  if (!flags.reference || flags.oracle || !existsSync(libraryPath(flags.library))) return undefined
  try {
    const references = await import('../../services/references')
    return await withLibrary(flags, (library) => work(library, references))
  } catch (error) {
    if (error instanceof Refusal || error instanceof Failure) return undefined
    throw error
  }
}

async function planInput(pool: Pool, input: string, flags: PlanFlags, progress: Progress): Promise<PlanReport> {
  const source = await openInput(pool, input, flags)
  const known = await inLibrary(flags, (library, { knownReference }) => knownReference(library, source.draft))
  const task = {
    source,
    useReference: flags.reference,
    knownReference: known,
    accuracy: flags.accuracy,
    isWatched: true,
  }
  const stopper = new AbortController()
  const report = await runWithOracle(pool, 'plan', task, programOf(flags), {
    signal: stopper.signal,
    onProgress({ fraction, text }) {
      stopOnInterrupt(() => stopper.abort())
      progress.update(fraction, text)
    },
  })
  const { reference } = report
  if (reference && !known?.anchor)
    await inLibrary(flags, (library, { keepReference }) => keepReference(library, source.draft, reference))
  return report
}

export default async function plan(subject: string, words: string[], flags: PlanFlags): Promise<void> {
  if (isBoundName(subject) || (words.length > 0 && !existsSync(subject))) return planNamed(subject, words, flags)
  if (words.length > 0)
    throw new Refusal(`"${words[0]}" is only for a named bound. Change an experiment with --set FIELD=VALUE.`)
  if (flags.asPrinted)
    throw new Refusal('--as-printed is only for a named bound. An experiment is planned by true theorems.')
  const progress = new Progress()
  const report = await withPool(1, (pool) => planInput(pool, subject, flags, progress)).finally(() => progress.stop())
  if (flags.json) printJson(report)
  else print(planReportBlock(report, flags.all))
  report.warnings.forEach(warn)
}
