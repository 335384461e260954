import type { HistoryPage, RunSummary, SweepGroup } from '@shared/api/contract'
import { createInjectionState } from '@vueuse/core'
import { rollup } from 'd3-array'
import { computed, shallowReactive, type ComputedRef } from 'vue'
import { call } from '../../api/client'
import { notifyError } from '../../composables/notify'
import { useHistoryQuery } from './use-history'

type Row = HistoryPage['rows'][number]

export interface Selection {
  ids: ComputedRef<string[]>
  /** How many of a row's runs are ticked. */
  countIn: (row: Row) => number
  has: (row: Row) => boolean
  /** A sweep's row stands for all of its runs that match the filters. */
  set: (rows: Row[], isTicked: boolean) => Promise<void>
  forget: (ids: string[]) => void
}

export const isSweep = (row: RunSummary | SweepGroup): row is SweepGroup => 'sweep' in row

function createSelection(): Selection {
  const history = useHistoryQuery()
  /** Each ticked run's id, and that of its sweep. */
  const ticked = shallowReactive(new Map<string, string | null>())
  const bySweep = computed(() =>
    rollup(
      ticked.values(),
      ({ length }) => length,
      (sweepId) => sweepId,
    ),
  )
  const ids = computed(() => [...ticked.keys()])

  const countIn = (row: Row): number =>
    isSweep(row) ? (bySweep.value.get(row.sweep.id) ?? 0) : Number(ticked.has(row.id))
  const has = (row: Row): boolean => countIn(row) >= (isSweep(row) ? row.count : 1)
  const forget = (gone: string[]): void => gone.forEach((id) => ticked.delete(id))

  async function setOne(row: Row, isTicked: boolean): Promise<void> {
    if (!isSweep(row)) return void (isTicked ? ticked.set(row.id, row.sweepId) : ticked.delete(row.id))
    const sweepId = row.sweep.id
    if (!isTicked) return forget(ids.value.filter((id) => ticked.get(id) === sweepId))
    for (const id of await call('listRunIds', { ...history.filters, sweepId, descending: false }))
      ticked.set(id, sweepId)
  }

  async function set(rows: Row[], isTicked: boolean): Promise<void> {
    await Promise.all(rows.map((row) => setOne(row, isTicked))).catch(notifyError)
  }

  return { ids, countIn, has, set, forget }
}

const [provideSelection, injectSelection] = createInjectionState(createSelection)

export { provideSelection }
export const useSelection = (): Selection => injectSelection()!
