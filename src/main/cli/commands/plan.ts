import { existsSync } from 'node:fs'
import { planBound } from '@shared/guarantees/planner'
import { Refusal } from '@shared/base/refusal'
import { runWithOracle } from '../../oracle/run-task'
import { flawBlock, isBoundName, printedFields, readBareConstants } from '../bare-constants'
import type { InputFlags } from '../flags'
import { programOf } from '../oracle'
import { bold, paragraph, print, printJson, warn } from '../print/output'
import { planBlock, planReportBlock } from '../print/plans'
import { openInput, withPool } from '../resources'

interface PlanFlags extends InputFlags {
  accuracy?: number
  asPrinted?: boolean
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

export default async function plan(subject: string, words: string[], flags: PlanFlags): Promise<void> {
  if (isBoundName(subject) || (words.length > 0 && !existsSync(subject))) return planNamed(subject, words, flags)
  if (words.length > 0)
    throw new Refusal(`"${words[0]}" is only for a named bound. Change an experiment with --set FIELD=VALUE.`)
  if (flags.asPrinted)
    throw new Refusal('--as-printed is only for a named bound. An experiment is planned by true theorems.')
  const { accuracy, reference: useReference } = flags
  const report = await withPool(1, async (pool) =>
    runWithOracle(
      pool,
      'plan',
      { source: await openInput(pool, subject, flags), useReference, accuracy },
      programOf(flags),
    ),
  )
  if (flags.json) printJson(report)
  else print(planReportBlock(report))
  report.warnings.forEach(warn)
}
