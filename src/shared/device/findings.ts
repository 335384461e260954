// A device's figures as rows of text, for the command, the workbench and the page that ships with the code.
import { formatBound, formatCount, formatNumber } from '../base/text'
import type { ClosedLoop, DeviceReport } from '../experiment/device'

/** Each quantity, with what is proved of it and the worst that was tried. */
export const findingsOf = ({ guarantee, tried, iterations }: DeviceReport): string[][] => [
  ['Gap to the optimum', formatBound(guarantee.gap, 'up'), formatNumber(tried.gap, 2)],
  ['Error of any variable', formatBound(guarantee.distance, 'up'), formatNumber(tried.distance, 2)],
  [
    'Steps',
    formatCount(iterations),
    `${formatCount(tried.iterations)}, with a median of ${formatCount(tried.medianIterations)}`,
  ],
]

export const costsOf = ({ bits, memory, multiplications }: DeviceReport): string[][] => [
  ['Word', `${bits} bits, with sums in ${2 * bits}`],
  ['Constant tables', `${formatCount(memory.tables)} bytes`],
  ['Arrays on the stack', `${formatCount(memory.stack)} bytes`],
  ['Longest call', `${formatCount(multiplications)} multiplications`],
]

export const describeLeaving = ({ step, name }: NonNullable<ClosedLoop['leaves']>): string =>
  `In the closed loop from the state in the data, ${name} is outside the proved range at step ${step}. ` +
  'Nothing is proved there, and the code returns −1. Widen the range.'
