import type { RunDetail } from '@shared/api/contract'
import type { Scenery } from '@shared/report/figures/figure-list'
import { visitedPoints } from '@shared/report/figures/landscape-figure'
import { useThrottleFn } from '@vueuse/core'
import { computed, type ComputedRef } from 'vue'
import { call } from '../../api/client'
import { useServerEvents } from '../../api/events'
import { useLoad, type Load } from '../../composables/use-load'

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

/** The landscape and the payoffs, fetched at a run's first step and again at its end, when its path is known. */
export function useScenery(detail: () => RunDetail): { scenery: ComputedRef<Scenery>; load: Load<unknown> } {
  const load = useLoad(
    async () => {
      const { draft, result, checkpoints } = detail()
      const points = visitedPoints(checkpoints)
      const [landscape, payoffs] = await Promise.all([
        points.length > 0 ? call('landscape', { draft, points }) : null,
        result?.setting === 'game' ? call('payoffs', { draft }) : null,
      ])
      return { landscape, payoffs }
    },
    { watch: [() => detail().summary.status, () => detail().checkpoints.length > 0] },
  )
  return { scenery: computed(() => ({ problem: detail().draft.experiment.problem, ...load.data.value })), load }
}
