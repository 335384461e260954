import { NO_MATRIX_VARIABLES } from '../experiment/schema'
import type { Expression } from './expression'

export const NO_SEMIDEFINITE = `Semidefinite programs are out of scope. ${NO_MATRIX_VARIABLES}`

const QUAD_OVER_LIN =
  'sumSquares(e)/s, the quadratic-over-linear function, is convex for s > 0, but formulas have no such function. ' +
  'Put a new variable t in its place, and add the constraint norm([2*e, s - t]) <= s + t.'

export const RANGE_IS_NOT_PYTHONS =
  'A range counts from 1 and includes both ends, unlike in Python: x[1:3] is the first three entries of x.'

/** Functions of other modelling languages, in lower case and without underscores, and what to do instead. */
const ADVICE: [names: string, advice: string][] = [
  ['square', 'Write e^2.'],
  ['pow power', 'Write e^p.'],
  ['relu', 'Write pos(e).'],
  ['hinge', 'Write pos(1 - e).'],
  ['pnorm', 'Write norm(e, p).'],
  ['ln', 'Write log(e).'],
  ['log2 log10', 'Write log(e)/log(2) or log(e)/log(10).'],
  ['entr', 'Write entropy(e).'],
  ['inv invpos', 'Write 1/e for the reciprocal of each entry.'],
  ['kldiv relentr', 'For data q, write p .* log(p/q).'],
  ['quadoverlin', QUAD_OVER_LIN],
  ['geomean prod', 'To maximise it, maximise sum(log(e)).'],
  ['multiply', 'Write a .* b.'],
  ['tv', 'Write norm1(diff(e)), or sum(hypot(a, b)) for differences in two directions.'],
  ['simplex', 'simplex(x) is a constraint of its own, under subjectTo.'],
  ['trace tr diag reshape vec kron', NO_MATRIX_VARIABLES],
  ['det logdet lambdamax lambdamin sigmamax normnuc nuclearnorm matrixfrac psd semidefinite', NO_SEMIDEFINITE],
  [
    'integer int binary boolean',
    'There are no integer variables, since their set is not convex. Relax them to limits, such as 0 <= x <= 1.',
  ],
  ['sign floor ceil round card nnz norm0 sin cos tan tanh', 'It is neither convex nor concave.'],
]

export function adviceFor(name: string): string | undefined {
  const plain = name.toLowerCase().replaceAll('_', '')
  const found = ADVICE.find(([names]) => names.split(' ').includes(plain))
  return found && ` ${found[1]}`
}

/** For a quotient with variables above and below. */
export function adviceOnQuotient({ parts }: Expression): string {
  if (parts.length > 0 && parts.every(({ node }) => node.atom.isSquare?.(node.parameter))) return QUAD_OVER_LIN
  const cause = 'A quotient of two expressions in the variables is not proved convex.'
  return parts.length > 0 ? cause : `${cause} In p .* log(p/q), q must be data. Write c/(c - x) - 1 for x/(c - x).`
}
