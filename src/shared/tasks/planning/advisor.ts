import { formatCount } from '../../base/text'
import type { Study } from '../../evidence/study'
import type { Advice, Alternative, PlanReport } from '../../experiment/reports'
import type { MethodKind } from '../../experiment/schema'
import { MOST_FIXED_BITS } from '../../inexact/number-formats'
import { workPerStep } from '../solving/choice'
import { Budget, type WorkMeter } from './budget'
import { vary, WITHOUT_FORMATS, type Variant } from './changes'
import { Goal } from './goal'
import { otherMethods, otherSchemes, ownOption, type Option } from './options'
import { provedFormats, provedRun } from './proofs'
import { LONGEST_TRIAL } from './race'
import { adviseOnPasses } from './sweeps'
import type { Success } from './trial'
import { adviceOf, shortestRun, triedFormats } from './tried'

/** The multiplications for each search by trial, of which a core does about 10⁹ a second. */
const WORK = { run: 6e8, ownBits: 2e9, otherBits: 8e8 }
/** On a large problem the searches for the user's own method get the work of so many steps, up to this factor more. */
const LARGE = { steps: 3000, factor: 8 }

/** One search. It adds its answers to the advisor's, and spends no more than `work` on trials. */
export interface Stage {
  text: string
  work: number
  run(meter: WorkMeter): void
}

const noRun = (where: string): string =>
  `No run was found to reach this accuracy${where}. Trials take up to ${formatCount(LONGEST_TRIAL)} steps, and fewer on a large problem.`

const unrounded = (variant: Variant): Variant => vary(variant, WITHOUT_FORMATS)

/** Finds the advice for one accuracy, stage by stage: all that is proved first, since that is quick. */
export class Advisor {
  private readonly own: Option
  private readonly goal: Goal | string
  private readonly formats: Record<'proved' | 'tried', Advice[] | undefined> = { proved: undefined, tried: undefined }
  private readonly alternatives: Alternative[] = []
  /** For each method, its shortest run without formats. */
  private readonly unroundedRuns = new Map<MethodKind, Success | null>()
  /** The proof for the user's method without formats. */
  private inFloat64: Advice | null = null
  private tried?: Advice | null
  private sweeps: PlanReport['sweeps']

  constructor(
    private readonly study: Study,
    private readonly accuracy: number,
  ) {
    this.own = ownOption(study)
    this.goal = Goal.of(study, accuracy)
  }

  get stages(): Stage[] {
    const { own, study, goal } = this
    const others = [...otherMethods(own), ...otherSchemes(own)]
    const proofs = [own, ...others].map((option): Stage => {
      return { text: `proving: ${option.title.toLowerCase()}`, work: 0, run: () => this.prove(option) }
    })
    const passes = {
      text: 'estimating the passes',
      work: 0,
      run: () => (this.sweeps = adviseOnPasses(study, this.accuracy)),
    }
    if (typeof goal === 'string') return [...proofs, ...(study.problem.players[0].cost ? [passes] : [])]
    const factor = Math.min(
      LARGE.factor,
      Math.max(1, (LARGE.steps * workPerStep(study.problem, own.method)) / WORK.run),
    )
    const trials = [own, ...others].flatMap((option) => this.trialsOf(option, goal, option === own ? factor : 1))
    return [...proofs, passes, ...trials]
  }

  /** What has been found so far. */
  get answers(): Pick<PlanReport, 'bits' | 'tried' | 'note' | 'alternatives' | 'sweeps'> {
    const { proved = [], tried = [] } = this.formats
    const narrowest = tried[0] ?? null
    const bits = {
      proved: proved[0] ?? null,
      tried: narrowest,
      estimated: narrowest,
      tradeOff: { proved, tried },
      note: this.notes.join(' '),
    }
    return {
      tried: this.tried ?? null,
      note: this.whyNoRun(),
      bits,
      alternatives: [...this.alternatives],
      sweeps: this.sweeps,
    }
  }

  private get notes(): string[] {
    const { formats, goal, study } = this
    const notes = formats.proved?.length === 0 ? [this.whyNoProof()] : []
    if (typeof goal === 'string') notes.push(goal)
    else if (formats.tried?.length === 0)
      notes.push(noRun(this.unroundedRuns.get(study.method.kind) ? ' in fixed point' : ', even in float64'))
    return notes
  }

  private whyNoRun(): string | undefined {
    const { goal, tried, study } = this
    if (typeof goal === 'string') return goal
    if (tried !== null) return undefined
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
      problem.setting === 'unbounded' ? ' Limits on the variables would bound the values that are rounded.' : ''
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

  private trialsOf(option: Option, goal: Goal, factor: number): Stage[] {
    const { own, unroundedRuns } = this
    const { variant, method, scheme } = option
    const stage = (what: string, work: number, run: (budget: Budget) => void): Stage => ({
      text: `trying ${what}: ${option.title.toLowerCase()}`,
      work: factor * work,
      run: (meter) => run(new Budget(factor * work, meter)),
    })
    const plain = unrounded(variant)
    const withoutFormats = stage('steps', WORK.run, (budget) =>
      unroundedRuns.set(method, shortestRun(plain.study, goal, budget)),
    )
    const isPlain = plain.study === variant.study
    const running = stage('steps', isPlain ? 0 : WORK.run, (budget) => {
      const success = isPlain ? unroundedRuns.get(method) : shortestRun(variant.study, goal, budget)
      const advice = success ? adviceOf(variant, success) : null
      if (option === own) this.tried = advice ?? (budget.wasStopped ? undefined : null)
      else this.add(option, advice)
    })
    const narrowing = stage('formats', option === own ? WORK.ownBits : WORK.otherBits, (budget) => {
      const shortest = unroundedRuns.get(method)
      const search = { goal, budget, isWide: scheme === 'wide', wantsTradeOff: option === own }
      const formats = shortest ? triedFormats(variant, { ...search, unrounded: shortest }) : []
      if (option === own) this.formats.tried = formats.length === 0 && budget.wasStopped ? undefined : formats
      else this.add(option, formats[0])
    })
    return option === own || method !== own.method ? [withoutFormats, running, narrowing] : [narrowing]
  }
}
