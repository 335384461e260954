import type { Outcome } from '../experiment/result'

export const primalEntries = ({ primal = {} }: Outcome): { name: string; value: number }[] =>
  Object.entries(primal).flatMap(([name, values]) =>
    values.map((value, i) => ({ name: values.length > 1 ? `${name}[${i + 1}]` : name, value })),
  )

/** An average is no approximation to any one point, so its entries are shown to a fixed number of decimals. */
export function primalRows(outcome: Outcome): { name: string; value: number }[] {
  const entries = primalEntries(outcome)
  const largest = entries.reduce((most, { value }) => Math.max(most, Math.abs(value)), 0)
  const unit = largest > 0 ? 10 ** (Math.ceil(Math.log10(largest) - 1e-9) - 4) : 1
  return entries.map(({ name, value }) => ({ name, value: Math.round(value / unit) * unit + 0 }))
}

export const describePrimal = ({ oracle }: Outcome): string =>
  oracle?.primalWeights === 'certificate'
    ? "The average of your oracle's solutions, with the weights of the certificate's cuts."
    : "The average of your oracle's solutions, weighted by the steps. No certificate stands behind it, so it may violate the relaxed constraints."
