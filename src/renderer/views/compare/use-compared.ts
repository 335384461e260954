import type { RunDetail, SweepDetail } from '@shared/api/contract'
import { MOST_COMPARED } from '@shared/report/figures/compare-figure'
import { formatValue } from '@shared/report/figures/field-labels'
import { useThrottleFn } from '@vueuse/core'
import { computed } from 'vue'
import { asError, call } from '../../api/client'
import { useServerEvents } from '../../api/events'
import { useLoad, type Load } from '../../composables/use-load'
import { useQueryValue } from '../../composables/use-query'

export interface Compared {
  runs: RunDetail[]
  /** How many were asked for, which may be more. */
  wanted: number
  failures: string[]
  sweep?: SweepDetail
}

async function fetchRun(id: string): Promise<RunDetail> {
  const detail = await call('getRun', { id })
  if (detail.summary.deletedAt) throw new Error(`“${detail.summary.name}” is deleted. The History can restore it.`)
  return detail
}

/** The runs that the page's address names, by their ids or by their sweep's, kept up to date. */
export function useCompared(): Load<Compared> {
  const [list, sweepId] = [useQueryValue('runs'), useQueryValue('sweep')]
  const listed = computed(() => [...new Set(list.value?.split(','))].filter(Boolean))

  async function fetchRuns(): Promise<Compared> {
    const sweep = sweepId.value ? await call('getSweep', { id: sweepId.value }) : undefined
    const ids = sweep ? [...new Set(sweep.runs.map(({ run }) => run.id))] : listed.value
    const answers = await Promise.allSettled(ids.slice(0, MOST_COMPARED).map(fetchRun))
    const failures = [
      ...answers.flatMap((answer) => (answer.status === 'rejected' ? asError(answer.reason).message : [])),
      ...(sweep?.refused ?? [])
        .slice(0, 3)
        .map(({ values, message }) => `${values.map(formatValue).join(', ')}: ${message}`),
    ]
    const runs = answers
      .flatMap((answer) => (answer.status === 'fulfilled' ? [answer.value] : []))
      // Those that can be drawn come first, so that the table's colours are the chart's.
      .toSorted((a, b) => Number(!a.result) - Number(!b.result))
    return { runs, wanted: ids.length, failures: [...new Set(failures)], sweep }
  }

  const compared = useLoad(fetchRuns, { watch: [list, sweepId] })
  const refresh = useThrottleFn(compared.reload, 1000, true)
  useServerEvents((event) => {
    if (event.type === 'library') return refresh()
    const [id, itsSweep] = event.type === 'run' ? [event.run.id, event.run.sweepId] : ['', event.sweep.id]
    if (listed.value.includes(id) || itsSweep === sweepId.value) refresh()
  })
  return compared
}
