import type { HistoryEntry, HistoryPage, RunQuery, RunSummary, SweepGroup } from '@shared/api/contract'
import { createInjectionState } from '@vueuse/core'
import { rollup } from 'd3-array'
import { computed, shallowReactive, type ComputedRef } from 'vue'
import { call } from '../../api/client'
import { notifyError } from '../../composables/notify'
import { useHistoryQuery } from './use-history'

type Row = HistoryPage['rows'][number]

export interface Selection {
  /** Each ticked run once, though it may be ticked under several sweeps. */
  runIds: ComputedRef<string[]>
  /** The sweeps under which anything is ticked, and those that are ticked with all their runs. */
  sweepIds: ComputedRef<string[]>
  wholeSweepIds: ComputedRef<string[]>
  /** A whole sweep is deleted by its own id, which spares the runs that it shares. */
  toDelete: ComputedRef<string[]>
  countIn: (group: SweepGroup) => number
  /** `group` is the sweep under which a run is listed. */
  has: (row: Row, group?: SweepGroup) => boolean
  /** A sweep's row stands for all of its runs that match the filters. */
  set: (rows: Row[], isTicked: boolean, group?: SweepGroup) => Promise<void>
  /** Forgets what is gone. What the filters hide does not count as ticked until it is listed again. */
  narrow: () => Promise<void>
  clear: () => void
}

export const isSweep = (row: RunSummary | SweepGroup): row is SweepGroup => 'sweep' in row

const keyOf = ({ sweepId, runId }: HistoryEntry): string => `${sweepId}/${runId}`
const entryOf = (run: RunSummary, group?: SweepGroup): HistoryEntry => ({
  runId: run.id,
  sweepId: group?.sweep.id ?? null,
})
const distinct = (ids: (string | null)[]): string[] => [...new Set(ids)].filter((id) => id !== null)
const listEntries = (ids: string[], filters: RunQuery): Promise<HistoryEntry[]> =>
  call('listEntries', { ...filters, ids })

function createSelection(): Selection {
  const history = useHistoryQuery()
  const ticked = shallowReactive(new Map<string, HistoryEntry>())
  const whole = shallowReactive(new Set<string>())
  const hidden = shallowReactive(new Set<string>())
  /** Ticking a sweep asks the library, so the changes are made in turn. */
  let queue = Promise.resolve()
  const inTurn = (change: () => Promise<void>): Promise<void> => (queue = queue.catch(() => {}).then(change))

  const entries = computed(() => [...ticked.values()].filter((entry) => !hidden.has(keyOf(entry))))
  const bySweep = computed(() =>
    rollup(
      entries.value,
      ({ length }) => length,
      ({ sweepId }) => sweepId,
    ),
  )
  const runIds = computed(() => distinct(entries.value.map(({ runId }) => runId)))
  const wholeSweepIds = computed(() => {
    const partlyHidden = new Set([...hidden].map((key) => ticked.get(key)?.sweepId))
    return [...whole].filter((id) => !partlyHidden.has(id))
  })
  const toDelete = computed(() =>
    distinct(entries.value.map(({ runId, sweepId }) => (wholeSweepIds.value.includes(sweepId!) ? sweepId : runId))),
  )

  const countIn = ({ sweep }: SweepGroup): number => bySweep.value.get(sweep.id) ?? 0
  const has = (row: Row, group?: SweepGroup): boolean =>
    isSweep(row) ? whole.has(row.sweep.id) || countIn(row) >= (row.count || 1) : ticked.has(keyOf(entryOf(row, group)))

  function mark(marked: HistoryEntry[], isTicked: boolean): void {
    for (const entry of marked) {
      hidden.delete(keyOf(entry))
      if (isTicked) ticked.set(keyOf(entry), entry)
      else if (ticked.delete(keyOf(entry))) whole.delete(entry.sweepId!)
    }
  }

  async function setRows(rows: Row[], isTicked: boolean, group?: SweepGroup): Promise<void> {
    const groups = rows.filter(isSweep)
    const ids = groups.map(({ sweep }) => sweep.id)
    const members = isTicked && ids.length > 0 ? await listEntries(ids, history.filters) : entries.value
    const runs = rows.flatMap((row) => (isSweep(row) ? [] : entryOf(row, group)))
    mark([...runs, ...members.filter(({ sweepId }) => ids.includes(sweepId!))], isTicked)
    for (const each of group ? [group] : groups)
      if (countIn(each) >= (each.sweep.runCount || 1)) whole.add(each.sweep.id)
  }

  async function narrow(): Promise<void> {
    if (ticked.size === 0) return
    const ids = [...distinct([...ticked.values()].map(({ runId }) => runId)), ...whole]
    const [all, listed] = await Promise.all([listEntries(ids, {}), listEntries(ids, history.filters)])
    // A sweep that is running has gained runs since it was ticked.
    const kept = all.filter((entry) => ticked.has(keyOf(entry)) || whole.has(entry.sweepId!))
    const [sweeps, shown] = [
      kept.map(({ sweepId }) => sweepId!).filter((id) => whole.has(id)),
      new Set(listed.map(keyOf)),
    ]
    clear()
    mark(kept, true)
    for (const id of sweeps) whole.add(id)
    for (const key of ticked.keys()) if (!shown.has(key)) hidden.add(key)
  }

  function clear(): void {
    for (const each of [ticked, whole, hidden]) each.clear()
  }

  return {
    runIds,
    sweepIds: computed(() => distinct([...bySweep.value.keys()])),
    wholeSweepIds,
    toDelete,
    countIn,
    has,
    set: (...change) => inTurn(() => setRows(...change)).catch(notifyError),
    narrow: () => inTurn(narrow),
    clear: () => void inTurn(async () => clear()),
  }
}

const [provideSelection, injectSelection] = createInjectionState(createSelection)

export { provideSelection }
export const useSelection = (): Selection => injectSelection()!
