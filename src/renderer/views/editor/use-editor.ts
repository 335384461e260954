import type { Draft } from '@shared/api/contract'
import { fieldOf, withField } from '@shared/experiment/fields'
import { usesOracle } from '@shared/experiment/oracle'
import type { CheckReport } from '@shared/experiment/reports'
import type { ProblemSpec } from '@shared/experiment/schema'
import { Refusal } from '@shared/base/refusal'
import type { Method } from '@shared/methods/method'
import { METHODS } from '@shared/methods/table'
import { createInjectionState } from '@vueuse/core'
import { computed, type ComputedRef, type WritableComputedRef } from 'vue'
import { call } from '../../api/client'
import { useLoad, type Load } from '../../composables/use-load'
import { useDraftStore } from '../../stores/draft'

const TYPING_PAUSE_MS = 250

export interface Editor {
  draft: ComputedRef<Draft>
  problem: WritableComputedRef<ProblemSpec>
  isGame: ComputedRef<boolean>
  method: ComputedRef<Method>
  check: Load<CheckReport>
  /** Whether all that the check missed is the user's program, which only a terminal can give. */
  awaitsOracle: ComputedRef<boolean>
  /** One field of the experiment, for `v-model`. Undefined removes it. */
  field: <T>(path: string) => WritableComputedRef<T | undefined>
  /** The check's refusal, if it lies at or below this path. */
  faultAt: (path: string) => Refusal | undefined
}

function createEditor(): Editor {
  const drafts = useDraftStore()
  const draft = computed(() => drafts.draft!)
  const check = useLoad(() => call('check', { draft: draft.value }), { watch: [draft], debounce: TYPING_PAUSE_MS })

  function field<T>(path: string): WritableComputedRef<T | undefined> {
    return computed({
      get: () => fieldOf(draft.value.experiment, path) as T | undefined,
      set: (value) => drafts.change({ ...draft.value, experiment: withField(draft.value.experiment, path, value) }),
    })
  }

  const awaitsOracle = computed(() => {
    const { error } = check
    const isAtObjective =
      error.value instanceof Refusal && /^problem\.m(in|ax)imize$/.test(error.value.place.field ?? '')
    return isAtObjective && usesOracle(draft.value.experiment.problem)
  })

  function faultAt(path: string): Refusal | undefined {
    const error = !awaitsOracle.value && check.error.value
    return error instanceof Refusal && `${error.place.field}.`.startsWith(`${path}.`) ? error : undefined
  }

  const problem = field('problem') as WritableComputedRef<ProblemSpec>
  const isGame = computed(() => Boolean(problem.value.maximizeOver?.length))
  const method = computed(() => METHODS[draft.value.experiment.method?.kind ?? 'subgradient'])
  return { draft, problem, isGame, method, check, awaitsOracle, field, faultAt }
}

const [provideEditor, injectEditor] = createInjectionState(createEditor)

export { provideEditor }
export const useEditor = (): Editor => injectEditor()!
