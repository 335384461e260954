// solver.md: what is proved of the code beside it, and what was only tried.
import { formatBound, formatCount } from '../../base/text'
import type { DeviceReport } from '../../experiment/device'
import type { Experiment } from '../../experiment/schema'
import type { Intervals } from '../../numeric/intervals'
import { costsOf, findingsOf } from '../findings'
import { stepError } from '../proof'
import { statementOf } from './header'
import { quotedLine } from './text'

const table = (heading: string[], rows: (string | number)[][]): string =>
  [heading, heading.map(() => '---'), ...rows].map((cells) => `| ${cells.join(' | ')} |`).join('\n')

const up = (value: number): string => formatBound(value, 'up')

/** Indented, so that none of the user's text is read as markup. Only invisible characters are given by their codes. */
const verbatim = (lines: string[]): string => lines.map((line) => `    ${quotedLine(line, /\p{C}/gu)}`).join('\n')

function unitsOf({ parameters, solution }: DeviceReport, { lower, upper }: Intervals): string[] {
  const { offset, scale, limit } = parameters
  const inputs = parameters.names.map((name, j) => [
    j,
    `\`${name}\``,
    lower[j],
    upper[j],
    offset[j],
    scale[j],
    `±${limit[j]}`,
  ])
  const outputs = solution.names.map((name, i) => [i, `\`${name}\``, solution.offset[i], solution.scale[i]])
  return [
    'An integer k stands for offset + scale · k.',
    ...(inputs.length > 0 ? [table(['Index', 'Parameter', 'From', 'To', 'Offset', 'Scale', 'Integers'], inputs)] : []),
    table(['Index', 'Variable', 'Offset', 'Scale'], outputs),
  ]
}

export function pageFile(report: DeviceReport, experiment: Experiment, range: Intervals): string {
  const { name, bits, tried, proof } = report
  return `${[
    `# What is proved of \`${name}.c\``,
    `Subgrad generated this solver in ${bits}-bit integers for the problem`,
    verbatim([...(experiment.name ? [experiment.name] : []), ...statementOf(experiment)]),
    '## Guarantee',
    'The proved figures hold for every real value of the parameters in their range, each rounded to its nearest integer. ' +
      'The solution always meets its limits, and no sum overflows. The tried figures were measured on ' +
      `${formatCount(tried.samples)} of those values, by a simulator that reads the same integers.`,
    table(['At most', 'Proved', 'Tried'], findingsOf(report)),
    table(['Cost', 'Amount'], costsOf(report)),
    "The guarantee is for one call, and for the problem with its data as read into float64. It says nothing of a model's " +
      'accuracy, or of whether a closed loop is stable or keeps its state in the range.',
    '## Test',
    `    cc -std=c99 -O2 -o ${name}_test ${name}_test.c ${name}.c && ./${name}_test`,
    '## Units',
    ...unitsOf(report, range),
    '## Constants of the proof',
    'In the units of the integers, step t is within d = ρ^t ‖w\\*‖ + e/(1 − ρ) of the fixed point w\\*, and its gap is at most βd²/2, ' +
      'with a small allowance where a limit or a kink is off the grid. The code stops sooner when the length of its own step proves as much. ' +
      '"A solver in integers", in the theory page of Subgrad\'s manual, has the proof.',
    table(
      ['Constant', 'Meaning', 'Value'],
      [
        ['β', 'the greatest curvature', up(proof.beta)],
        ['μ', 'the least curvature', formatBound(proof.mu, 'down')],
        ['ρ', 'the factor by which a step contracts', formatBound(proof.rho, 'up', 8)],
        ['‖w\\*‖', 'the distance from the start to the fixed point', up(proof.start)],
        ['e', 'all the rounding of one step', up(stepError(proof))],
      ],
    ),
  ].join('\n\n')}\n`
}
