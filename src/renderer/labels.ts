import type { Status } from '@shared/experiment/result'
import { fieldLabel } from '@shared/report/figures/field-labels'

export { SETTING_LABELS } from '@shared/report/figures/labels'

export const STATUS_LABELS: Record<Status, string> = {
  running: 'Running',
  finished: 'Finished',
  stopped: 'Stopped',
  interrupted: 'Interrupted',
  failed: 'Failed',
}

export interface Option<T> {
  value: T
  label: string
}

export const optionsOf = <T extends string>(labels: Record<T, string>): Option<T>[] =>
  (Object.keys(labels) as T[]).map((value) => ({ value, label: labels[value] }))

export const plainOptions = (names: string[]): Option<string>[] => names.map((name) => ({ value: name, label: name }))

/** Puts an option that leaves the value unset before the others. */
export const withDefault = <T>(label: string, options: Option<T>[]): Option<T | undefined>[] => [
  { value: undefined, label },
  ...options,
]

export const formatDate = (iso: string): string =>
  new Date(iso).toLocaleString(undefined, { dateStyle: 'medium', timeStyle: 'short' })

/** The time of day for today, and the date for any other day. */
export function formatShortDate(iso: string): string {
  const date = new Date(iso)
  const isToday = date.toDateString() === new Date().toDateString()
  return date.toLocaleString(undefined, isToday ? { timeStyle: 'short' } : { dateStyle: 'medium' })
}

/** A list of options cannot set a subscript, so an error's symbol is left out. */
export const fieldOption = (path: string): Option<string> => ({
  value: path,
  label: fieldLabel(path).replace(/ (δ_.|Δ)$/, ''),
})
