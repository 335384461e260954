import type { RunDetail } from '@shared/api/contract'
import type { Scenery } from '@shared/report/figures/figure-list'
import { visitedPoints } from '@shared/report/figures/landscape-figure'
import { useThrottleFn } from '@vueuse/core'
import { computed, type ComputedRef } from 'vue'
import { call } from '../../api/client'
import { useServerEvents } from '../../api/events'
import { useLoad, type Load } from '../../composables/use-load'
import { useDraftStore } from '../../stores/draft'
import { draftToChange } from '../history/run-actions'

const REFRESH_MS = 300

/** A stored run, followed for as long as it changes. Nothing is kept in the page, so a reload picks it up again. */
export function useRun(id: string): Load<RunDetail> {
  const run = useLoad(() => call('getRun', { id }))
  const refresh = useThrottleFn(run.reload, REFRESH_MS, true)
  useServerEvents((event) => {
    if (event.type === 'library' || (event.type === 'run' && event.run.id === id)) void refresh()
  })
  return run
}

/** Solves a run's problem afresh, by the method that suits it and without the run's errors. */
export function solveExactly(detail: RunDetail): Promise<void> {
  const draft = draftToChange(detail)
  return useDraftStore().solve({ ...draft, experiment: { ...draft.experiment, method: undefined, errors: undefined } })
}

/** The landscape and the payoffs, fetched at a run's first step, and again with the fit at its end. */
export function useScenery(detail: () => RunDetail): { scenery: ComputedRef<Scenery>; load: Load<unknown> } {
  const load = useLoad(
    async () => {
      const { draft, result, checkpoints, summary } = detail()
      const solution = summary.status !== 'running' && result?.coefficients && result.solution
      const points = visitedPoints(checkpoints)
      const [landscape, payoffs, fit] = await Promise.all([
        points.length > 0 ? call('landscape', { draft, points }) : null,
        result?.setting === 'game' ? call('payoffs', { draft }) : null,
        solution ? call('fit', { draft, solution }) : null,
      ])
      return { landscape, payoffs, fit }
    },
    { watch: [() => detail().summary.status, () => detail().checkpoints.length > 0] },
  )
  return { scenery: computed(() => ({ problem: detail().draft.experiment.problem, ...load.data.value })), load }
}
