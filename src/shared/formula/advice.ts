import { NO_MATRIX_VARIABLES } from '../experiment/schema'

export const NO_SEMIDEFINITE = `Semidefinite programs are out of scope. ${NO_MATRIX_VARIABLES}`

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
  ['kldiv relentr', 'For data q, write -entropy(p) - p .* log(q).'],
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
