import type { SweepDetail } from '@shared/api/contract'
import { axisFields, MEASURES, measuresOf, sweepFigure, type SweepMeasure } from '@shared/report/figures/sweep-figures'
import { Refusal } from '@shared/base/refusal'
import type { Library } from '../library/library'
import { checkCurveFlags, linesFor, writeCurves, type CurveFlags } from './commands/compare'
import { checkPlotDestination, writeFigure } from './plot'

export interface SweepPlotFlags extends CurveFlags {
  plot?: string
  against?: string
  curves?: boolean
}

/** Refuses what cannot be drawn before the sweep spends any time. */
export function checkSweepPlot(flags: SweepPlotFlags, fields: string[], inUse: (string | undefined)[]): void {
  const { plot, show, against, curves, bounds } = flags
  if (!plot) throw new Refusal('--show, --against, --curves and --bounds choose what --plot draws. Add --plot FILE.')
  checkPlotDestination(plot, inUse)
  if (curves && against) throw new Refusal('--curves draws against the iterations, so leave out --against.')
  if (curves) return checkCurveFlags(flags)
  if (bounds) throw new Refusal('--bounds chooses the bounds beside the curves. Add --curves.')
  if (show && !Object.hasOwn(MEASURES, show))
    throw new Refusal(`--show takes ${Object.keys(MEASURES).join(', ')}, and not "${show}".`)
  if (against && !fields.includes(against))
    throw new Refusal(`--against takes a field of the sweep (${fields.join(', ')}), and not "${against}".`)
}

function measureFor(sweep: SweepDetail, show?: string): SweepMeasure {
  const known = measuresOf(sweep)
  if (known.length === 0) throw new Refusal('No run of the sweep has finished, so there is nothing to plot.')
  const measure = show ? known.find((each) => each === show) : known[0]
  if (!measure) throw new Refusal(`These runs have no "${show}" to plot. --show takes ${known.join(', ')} for them.`)
  return measure
}

/** The chart of the sweep's page, or with `curves` that of Compare. */
export function writeSweepPlot(library: Library, id: string, flags: SweepPlotFlags): Promise<void> {
  const sweep = library.sweeps.detail(id)
  if (flags.curves) {
    const lines = linesFor(
      library,
      sweep.runs.map(({ run }) => run.id),
    )
    return writeCurves(flags.plot!, lines, flags)
  }
  const [field, measure] = [flags.against ?? axisFields(sweep)[0], measureFor(sweep, flags.show)]
  return writeFigure(flags.plot!, sweepFigure(sweep, field, measure, sweep.draft.experiment.method?.accuracy))
}
