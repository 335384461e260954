import { formatCount } from '../../base/text'
import type { Study } from '../../evidence/study'
import type { Advice, Alternative, PlanReport } from '../../experiment/reports'
import type { MethodKind } from '../../experiment/schema'
import { roundsAnything } from '../../inexact/formats'
import { MOST_FIXED_BITS } from '../../inexact/number-formats'
import { workPerStep } from '../solving/choice'
import { Budget, type WorkMeter } from './budget'
import { goalChanges, vary, WITHOUT_FORMATS, type Variant } from './changes'
import { otherMethods, otherSchemes, ownOption, type Option } from './options'
import { provedFormats, provedRun } from './proofs'
import { LONGEST_TRIAL } from './race'
import { lacksClosedForm, PROJECTION_IN_FLOAT64, remarkOnProjection } from './remarks'
import { Sample } from './sample'
import { adviseOnPasses } from './sweeps'
import { adviceOf, shortestRun, triedFormats } from './tried'
import type { Success } from './verification'

/** The multiplications for each search by trial, of which a core does about 10⁹ a second. */
const WORK = { run: 6e8, ownBits: 2e9, otherBits: 8e8 }
/** On a large problem the searches for the user's own method get the work of so many steps, up to this factor more. */
const LARGE = { steps: 3000, factor: 8 }
/** For a range each search gets this factor more work, and its climbs try so many new values. */
const RANGE = { own: { factor: 8, climb: 30 }, other: { factor: 4, climb: 10 } }

/** One search. It adds its answers to the advisor's, and spends no more than `work` on trials. */
export interface Stage {
  text: string
  work: number
  run(meter: WorkMeter): void
}

const noRun = (where: string): string =>
  `No run was found to reach this accuracy and stay there${where}. Trials take up to ${formatCount(LONGEST_TRIAL)} steps, and fewer on a large problem or over a range of data.`

const DATA_SATURATES = 'No run is advised, since the data passes the range of errors.formats.data.'

const unrounded = (variant: Variant): Variant => vary(variant, WITHOUT_FORMATS)

/** Finds the advice for one accuracy, stage by stage: all that is proved first, since that is quick. */
export class Advisor {
  private readonly own: Option
  private readonly sample: Sample
  private readonly formats: Record<'proved' | 'tried', Advice[] | undefined> = { proved: undefined, tried: undefined }
  private readonly alternatives: Alternative[] = []
  /** For each method, its shortest run without formats. */
  private readonly unroundedRuns = new Map<MethodKind, Success | null>()
  /** The proof for the user's method without formats. */
  private inFloat64: Advice | null = null
  private tried?: Advice | null
  /** Whether a value past a format's range ended the search for `tried`. */
  private saturates = false
  private sweeps: PlanReport['sweeps']

  /** `study` is what is proved of: with parameters, their whole range. Runs are tried on values of `given`. */
  constructor(
    private readonly study: Study,
    given: Study,
    private readonly accuracy: number,
  ) {
    this.own = ownOption(study)
    this.sample = new Sample(given, accuracy)
  }

  get stages(): Stage[] {
    const { own, study, sample } = this
    const others = [...otherMethods(own), ...otherSchemes(own)]
    const proofs = [own, ...others].map((option): Stage => {
      return { text: `proving: ${option.title.toLowerCase()}`, work: 0, run: () => this.prove(option) }
    })
    const passes = {
      text: 'estimating the passes',
      work: 0,
      run: () => (this.sweeps = adviseOnPasses(study, this.accuracy)),
    }
    if (sample.obstacle) return [...proofs, ...(study.problem.players[0].cost ? [passes] : [])]
    const factor = Math.min(
      LARGE.factor,
      Math.max(1, (LARGE.steps * workPerStep(study.problem, own.method)) / WORK.run),
    )
    const trials = [own, ...others].flatMap((option) =>
      this.trialsOf(
        option,
        (option === own ? factor : 1) * (sample.family ? RANGE[option === own ? 'own' : 'other'].factor : 1),
      ),
    )
    const solving = {
      text: 'solving the sampled values',
      work: sample.work,
      run: (meter: WorkMeter) => sample.solve(meter),
    }
    return [...proofs, passes, ...(sample.family ? [solving] : []), ...trials]
  }

  /** What has been found so far. */
  get answers(): Pick<PlanReport, 'bits' | 'tried' | 'note' | 'alternatives' | 'sweeps'> {
    const { formats, sweeps } = this
    const [proved, tried] = [formats.proved, formats.tried].map((all = []) =>
      all.map((each) => this.completed(each, true)),
    )
    const asRun = (advice?: Advice | null): Advice | null => (advice ? this.completed(advice, false) : null)
    const bits = {
      proved: proved[0] ?? null,
      tried: tried[0] ?? null,
      tradeOff: { proved, tried },
      note: this.notes.join(' '),
    }
    return {
      tried: asRun(this.tried),
      note: this.whyNoRun(),
      bits,
      alternatives: this.alternatives.map((each) => this.completed(each, each.count !== null)),
      sweeps: sweeps && {
        ...sweeps,
        proved: asRun(sweeps.proved),
        tolerance: asRun(sweeps.tolerance),
        estimated: asRun(sweeps.estimated),
      },
    }
  }

  /** Tells the run what was asked of it, and adds what every answer in a number format takes on trust. */
  private completed<T extends Advice>(advice: T, choosesFormat: boolean): T {
    const { problem, experiment } = this.study
    const changes = { ...advice.changes, ...goalChanges(this.accuracy, advice.point) }
    if (!lacksClosedForm(problem) || !(choosesFormat || roundsAnything(experiment))) return { ...advice, changes }
    return { ...advice, changes, conditional: true, text: `${advice.text}, if ${PROJECTION_IN_FLOAT64.statement}` }
  }

  private get notes(): string[] {
    const { formats, sample, study } = this
    const notes = formats.proved?.length === 0 ? [this.whyNoProof()] : []
    if (sample.obstacle) notes.push(sample.obstacle)
    else if (study.rounded?.outOfRange) notes.push(DATA_SATURATES)
    else if (formats.tried?.length === 0)
      notes.push(noRun(this.unroundedRuns.get(study.method.kind) ? ' in fixed point' : ', even in float64'))
    return [...notes, ...(lacksClosedForm(study.problem) ? [remarkOnProjection(study.problem)] : [])]
  }

  private whyNoRun(): string | undefined {
    const { sample, tried, study } = this
    if (sample.obstacle) return sample.obstacle
    if (tried !== null) return undefined
    if (this.saturates) return "No run is advised, since values pass the range of the experiment's own format."
    return noRun(this.unroundedRuns.get(study.method.kind) ? " in the experiment's own format" : '')
  }

  private whyNoProof(): string {
    const { problem, bounds, method } = this.study
    if (bounds.length === 0) return `No format is proved, since the method "${method.kind}" has no bound in advance.`
    if (!problem.players[0].cost) return "No format is proved, since nothing bounds your oracle's values in advance."
    if (!this.inFloat64)
      return 'No format is proved, since this accuracy is not guaranteed even with float64 in its place.'
    if (this.inFloat64.risk !== undefined && this.own.scheme !== 'stochastic')
      return 'No format is proved, since this accuracy needs errors that cancel, and only stochastic rounding gives those.'
    const cause =
      problem.setting === 'unbounded' ? ' Bounds on the variables would bound the values that are rounded.' : ''
    return `No proof was found with up to ${MOST_FIXED_BITS} bits.${cause}`
  }

  private add({ title, method, scheme }: Option, advice?: Advice | null): void {
    if (advice) this.alternatives.push({ title, method, scheme, ...advice })
  }

  private prove(option: Option): void {
    const { own, accuracy } = this
    const { variant, method, scheme } = option
    const inFloat64 = provedRun(unrounded(variant), accuracy)
    const formats = inFloat64
      ? provedFormats(variant, { accuracy, isWide: scheme === 'wide', wantsTradeOff: option === own })
      : []
    if (method !== own.method) this.add(option, provedRun(variant, accuracy))
    if (option === own) [this.formats.proved, this.inFloat64] = [formats, inFloat64]
    else this.add(option, formats[0])
  }

  private trialsOf(option: Option, factor: number): Stage[] {
    const { own, unroundedRuns, sample } = this
    const climb = RANGE[option === own ? 'own' : 'other'].climb
    const { variant, method, scheme } = option
    const stage = (what: string, work: number, run: (budget: Budget) => void): Stage => ({
      text: `trying ${what}: ${option.title.toLowerCase()}`,
      work: factor * work,
      run: (meter) => sample.obstacle ?? run(new Budget(factor * work, meter)),
    })
    const plain = unrounded(variant)
    const isPlain = plain.study === variant.study
    const search = ({ study }: Variant, budget: Budget, isAdvised: boolean): Success | null => {
      const result = shortestRun({ study, sample, budget, climb: isAdvised || !sample.family ? climb : 0 })
      if (result !== 'saturates') return result
      this.saturates ||= option === own
      return null
    }
    const withoutFormats = stage('steps', WORK.run, (budget) =>
      unroundedRuns.set(method, search(plain, budget, isPlain)),
    )
    const running = stage('steps', isPlain ? 0 : WORK.run, (budget) => {
      const success = isPlain ? unroundedRuns.get(method) : search(variant, budget, true)
      const advice = success ? adviceOf(variant, success) : null
      if (option === own) this.tried = advice ?? (budget.wasStopped ? undefined : null)
      else this.add(option, advice)
    })
    const narrowing = stage('formats', option === own ? WORK.ownBits : WORK.otherBits, (budget) => {
      const shortest = unroundedRuns.get(method)
      const setup = { sample, budget, climb, isWide: scheme === 'wide', wantsTradeOff: option === own }
      const formats = shortest ? triedFormats(variant, { ...setup, unrounded: shortest }) : []
      if (option === own) this.formats.tried = formats.length === 0 && budget.wasStopped ? undefined : formats
      else this.add(option, formats[0])
    })
    return option === own || method !== own.method ? [withoutFormats, running, narrowing] : [narrowing]
  }
}
