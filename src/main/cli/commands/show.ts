import { Refusal } from '@shared/base/refusal'
import { checkPlotDestination, writePlot } from '../plot'
import type { CommonFlags } from '../flags'
import { print, printJson, section, table } from '../print/output'
import { resultBlock } from '../print/result'
import { withLibrary } from '../resources'
import { reportTrouble } from '../run-once'

export default function show(start: string, flags: CommonFlags & { plot?: string; all?: boolean }): Promise<void> {
  return withLibrary(flags, async ({ runs, path }) => {
    const id = runs.find(start)
    const { summary, draft, result: outcome, checkpoints, madeBy } = runs.detail(id)
    if (flags.plot) {
      checkPlotDestination(flags.plot, [path])
      if (!outcome) throw new Refusal(`The run ${id} has taken no step, so there is nothing to plot.`)
      await writePlot(flags.plot, summary.name, { outcome, checkpoints })
    }
    const result = outcome ?? runs.result(id)
    const record = [
      ['Id', id],
      ['Started', `${summary.createdAt}, by Subgrad ${madeBy}`],
      ['Tags', summary.tags.join(', ')],
      ['Notes', summary.notes],
    ]
    if (flags.json) printJson(result)
    else
      print(
        resultBlock(result, draft.experiment.problem, flags),
        section('In the library', table(record.filter(([, text]) => text))),
      )
    reportTrouble(result)
  })
}
