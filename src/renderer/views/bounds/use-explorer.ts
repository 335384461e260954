import type { Setting } from '@shared/experiment/result'
import { EXPLORED_BOUNDS, type Scenario } from '@shared/report/scenarios'
import { defineStore } from 'pinia'
import { reactive, toRefs, watch } from 'vue'
import { useRoute } from 'vue-router'
import { useQueryWriter } from '../../composables/use-query'
import { fromQuery, initialExploration, isExplorerKey, toQuery } from './exploration'

/** It outlives the view, so that the navigation leads back to the same figure. */
export const useExplorer = defineStore('explorer', () => {
  const exploration = reactive(initialExploration())

  const scenariosOf = (setting: Setting): Scenario[] =>
    EXPLORED_BOUNDS[setting]
      .filter((name) => exploration.ticked[setting].includes(name))
      .map((name) => ({ ...exploration.conditions, setting, name, constants: { ...exploration.constants[setting] } }))

  return { ...toRefs(exploration), scenariosOf }
})

/** Keeps the exploration in the page's address, where Back and a reload find it. */
export function useExplorerAddress(): void {
  const explorer = useExplorer()
  const route = useRoute()
  const { write, isWritten } = useQueryWriter((query) => ({
    ...Object.fromEntries(Object.entries(query).filter(([key]) => !isExplorerKey(key))),
    ...toQuery(explorer),
  }))

  function read(): void {
    if (isWritten()) return
    if (Object.keys(route.query).some(isExplorerKey)) Object.assign(explorer, fromQuery(route.query))
    else write()
  }

  watch(() => route.query, read, { immediate: true })
  watch(() => toQuery(explorer), write)
}
