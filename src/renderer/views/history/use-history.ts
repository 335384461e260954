import type { HistoryPage, RunQuery } from '@shared/api/contract'
import { useThrottleFn } from '@vueuse/core'
import { defineStore } from 'pinia'
import { computed, reactive, ref, watch } from 'vue'
import { call } from '../../api/client'
import { useServerEvents } from '../../api/events'
import { useLoad, type Load } from '../../composables/use-load'

export const PAGE_SIZE = 50

export type SortKey = NonNullable<RunQuery['sort']>

/** What the user is looking for. It outlives the view, so that coming back from a run finds the same list. */
export const useHistoryQuery = defineStore('history-query', () => {
  const noFilters = {
    search: undefined,
    setting: undefined,
    status: undefined,
    tag: undefined,
    method: undefined,
    format: undefined,
    errors: undefined,
  }
  const filters = reactive<Pick<RunQuery, keyof typeof noFilters>>({ ...noFilters })
  const order = reactive({ sort: 'createdAt' as SortKey, descending: true })
  /** From 0. */
  const page = ref(0)
  /** The ids of the sweeps whose runs are listed. */
  const opened = reactive(new Set<string>())
  const isFiltered = computed(() => Object.values(filters).some(Boolean))
  const query = computed<RunQuery>(() => ({ ...filters, ...order, offset: page.value * PAGE_SIZE, limit: PAGE_SIZE }))

  watch([filters, order], () => (page.value = 0), { flush: 'sync' })

  function sortBy(sort: SortKey): void {
    Object.assign(order, { sort, descending: order.sort === sort ? !order.descending : sort === 'createdAt' })
  }

  function clearFilters(): void {
    Object.assign(filters, noFilters)
  }

  return { filters, order, page, opened, isFiltered, query, sortBy, clearFilters }
})

/** One page of rows, kept up to date. The library does the searching, so the page's work does not grow with it. */
export function useHistory(beforeEach: () => Promise<void>): Load<HistoryPage> {
  const history = useHistoryQuery()
  const runs = useLoad(() => beforeEach().then(() => call('listHistory', history.query)), {
    watch: [() => history.query],
    debounce: 60,
  })
  useServerEvents(useThrottleFn(runs.reload, 500, true))
  watch(runs.data, (found) => {
    const lastPage = Math.max(0, Math.ceil((found?.total ?? 0) / PAGE_SIZE) - 1)
    history.page = Math.min(history.page, lastPage)
  })
  return runs
}
