import { greatest, group } from 'd3-array'
import type { RunDetail } from '../../api/contract'
import type { Outcome } from '../../experiment/result'
import { compareFigure, type CompareChoices } from '../figures/compare-figure'
import type { Figure } from '../figures/figure'
import { subjectOfAll } from '../figures/subject'
import { entriesOf } from './differences'
import type { Line } from './lines'

/** Equal for runs whose certificates hold the same optimum, on the same condition. */
function optimumKey({ draft, result }: RunDetail): string {
  const stated = [...entriesOf(draft)].filter(([path]) => /^(problem\.(?!start\.)|constants\.)/.test(path))
  const { oracle, certificate } = result!
  return JSON.stringify([stated.map(([path, { key }]) => path + key).sort(), oracle?.digest, certificate.condition])
}

/** With no reference, each run's own certificate would put a different error into its curve. They all get the tightest. */
function sharedBaselines(runs: RunDetail[]): Map<RunDetail, Outcome['baseline']> {
  const certified = runs.filter(({ result }) => result!.setting !== 'game' && !result!.reference)
  return new Map(
    [...group(certified, optimumKey).values()].flatMap((same) => {
      const checked = same.filter(({ result }) => result!.status === 'finished' && result!.baseline)
      const tightest = greatest(
        checked,
        ({ result }) => (result!.sense === 'maximize' ? -1 : 1) * result!.baseline!.value,
      )
      return tightest ? same.map((run) => [run, tightest.result!.baseline] as const) : []
    }),
  )
}

/** On an open set an oracle's run has a certificate only at its end, which makes no curve. */
export const leadingMeasure = (runs: RunDetail[]): CompareChoices['measure'] =>
  runs.some(({ result }) => result?.oracle && result.setting === 'unbounded') ? 'best' : 'certified'

/** The chart of Compare, for the page and the command line. There is none until some run has a result. */
export function comparisonOf(lines: Line[], choices: Omit<CompareChoices, 'accuracy'>): Figure | undefined {
  const drawn = lines.filter(({ runs }) => runs[0].result)
  const all = drawn.flatMap(({ runs }) => runs)
  if (all.length === 0) return undefined
  const baselines = sharedBaselines(all)
  const curves = drawn.map(({ label, runs }) => ({
    label,
    runs: runs.map((run) => ({
      outcome: { ...run.result!, baseline: baselines.get(run) ?? run.result!.baseline },
      checkpoints: run.checkpoints,
    })),
  }))
  const accuracies = new Set(all.map(({ draft }) => draft.experiment.method?.accuracy))
  const accuracy = accuracies.size === 1 ? [...accuracies][0] : undefined
  return {
    ...compareFigure(curves, { ...choices, accuracy }),
    subject: subjectOfAll(all.map(({ summary }) => summary)),
  }
}
