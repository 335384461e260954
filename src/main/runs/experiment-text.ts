import type { Experiment } from '@shared/experiment/schema'
import { LIMITS } from '@shared/base/limits'
import { Refusal } from '@shared/base/refusal'

function layOut(value: unknown, indent: string): string {
  if (typeof value !== 'object' || value === null) return JSON.stringify(value)
  const inner = `${indent}  `
  const block = (lines: string[]): string =>
    lines.length > 0 ? `\n${inner}${lines.join(`,\n${inner}`)}\n${indent}` : ''
  if (Array.isArray(value))
    return typeof value[0] === 'number' ? JSON.stringify(value) : `[${block(value.map((item) => layOut(item, inner)))}]`
  const entries = Object.entries(value).filter(([, item]) => item !== undefined)
  return `{${block(entries.map(([key, item]) => `${JSON.stringify(key)}: ${layOut(item, inner)}`))}}`
}

/** Indented JSON, with each list of numbers on one line. */
export function experimentText(experiment: Experiment): string {
  try {
    const text = `${layOut({ version: 1, ...experiment }, '')}\n`
    if (text.length <= LIMITS.fileBytes) return text
  } catch (error) {
    if (!(error instanceof RangeError)) throw error
  }
  throw new Refusal(
    `With its data written out, the experiment is past the limit of ${LIMITS.fileBytes / 1e6} MB for one file. ` +
      'Export the library, which holds the data files themselves.',
  )
}
