import type { BoundName } from '@shared/experiment/bounds'
import type { Setting } from '@shared/experiment/result'
import { theoremOf } from '@shared/evidence/standing'
import type { Against, Scenario } from '@shared/report/figures/theory-figures'
import type { Key } from '@shared/guarantees/theorem'
import { defineStore } from 'pinia'
import { reactive, ref } from 'vue'

export type Family = 'exact' | 'inexact' | 'sharp'

const FAMILIES: Record<Family, Record<Setting, BoundName>> = {
  exact: { bounded: 'theorem1', unbounded: 'theorem3', game: 'theorem5' },
  inexact: { bounded: 'theorem2', unbounded: 'theorem4', game: 'theorem6' },
  sharp: { bounded: 'sharp', unbounded: 'sharpBest', game: 'sharp' },
}

/** The sliders' values, which outlive the view. At first every hypothesis holds. */
export const useExplorer = defineStore('explorer', () => {
  const family = ref<Family>('exact')
  const against = ref<Against>('iterations')
  const withPrinted = ref(false)
  const iterations = ref(1e6)
  const alpha = ref<number>()
  const accuracy = ref<number | undefined>(0.1)
  const errors = reactive({ subgradient: 1e-4, projection: 1e-6, inexactness: 0 })
  const constants = reactive<Record<Setting, Record<string, number>>>({
    bounded: { M: 1, L: 2, r: 1, R: 1, D: 2, G: 2 },
    unbounded: { Kbar: 1, Lbar: 1, K1: 5, L1: 2, r0: 1, R: 1, G: 2 },
    game: { M1: 1, M2: 1, L1: 2, L2: 2, r1: 1, r2: 1, R1: 1, R2: 1, D1: 2, D2: 2, G1: 2, G2: 2 },
  })

  const keysOf = (setting: Setting): Key[] => theoremOf(FAMILIES[family.value][setting], setting === 'game').keys

  function scenarioOf(setting: Setting): Scenario {
    const values = keysOf(setting).map(({ name, error }) => [name, error ? errors[error] : constants[setting][name]])
    return {
      name: FAMILIES[family.value][setting],
      values: Object.fromEntries(values),
      iterations: iterations.value,
      alpha: alpha.value,
    }
  }

  return { family, against, withPrinted, iterations, alpha, accuracy, errors, constants, keysOf, scenarioOf }
})
