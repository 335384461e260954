import { formulaParser } from '@shared/formula/parser'

interface Parameter {
  label: string
  /** A formula that makes a valid set for a variable of this length. */
  initial: (length: number) => string
}

export interface SetForm {
  label: string
  parameters: Parameter[]
  /** The constraints on the variable `x`, from the parameters' formulas. */
  write: (x: string, values: string[], length: number) => string[]
}

/** Past this length a list is better kept as data, which the user then names. */
const LONGEST_LIST = 12

const scalar = (label: string, text: string): Parameter => ({ label, initial: () => text })
const list = (label: string, name: string): Parameter => ({
  label,
  initial: (length) => (length > LONGEST_LIST ? name : `[${Array(length).fill(1).join(', ')}]`),
})

/** In parentheses, where the operator before it would otherwise take only a part. */
function grouped(formula: string): string {
  const top = formulaParser.parse(formula).topNode.firstChild
  return top?.name === 'Sum' || top?.name === 'Signed' ? `(${formula})` : formula
}

const shifted = (x: string, centre: string): string => (Number(centre) === 0 ? x : `${x} - ${grouped(centre)}`)

const ball = (label: string, norm: string): SetForm => ({
  label,
  parameters: [scalar('Radius', '1'), scalar('Centre', '0')],
  write: (x, [radius, centre]) => [`${norm}(${shifted(x, centre)}) <= ${radius}`],
})

export const SET_FORMS: SetForm[] = [
  {
    label: 'Box',
    parameters: [scalar('Lower limit', '-1'), scalar('Upper limit', '1')],
    write: (x, [lower, upper]) => [`${lower} <= ${x} <= ${upper}`],
  },
  { label: 'Nonnegative entries', parameters: [], write: (x) => [`${x} >= 0`] },
  ball('Euclidean ball', 'norm2'),
  ball('ℓ1 ball', 'norm1'),
  ball('ℓ∞ ball', 'normInf'),
  {
    label: 'Ellipsoid along the axes',
    parameters: [list('Semi-axes', 'axes'), scalar('Centre', '0')],
    write: (x, [axes, centre]) => [`norm2(${grouped(shifted(x, centre))} ./ (${axes})) <= 1`],
  },
  {
    label: 'Simplex',
    parameters: [scalar('Total', '1')],
    write: (x, [total]) => [total === '1' ? `simplex(${x})` : `simplex(${x}, ${total})`],
  },
  {
    label: 'Capped simplex',
    parameters: [scalar('Total', '1'), scalar('Cap', '1')],
    write: (x, [total, cap]) => [`0 <= ${x} <= ${cap}`, `sum(${x}) == ${total}`],
  },
  {
    label: 'Half-space',
    parameters: [list('Normal', 'a'), scalar('Upper limit', '1')],
    write: (x, [normal, upper]) => [`dot(${normal}, ${x}) <= ${upper}`],
  },
  {
    label: 'Slab',
    parameters: [list('Normal', 'a'), scalar('Lower limit', '-1'), scalar('Upper limit', '1')],
    write: (x, [normal, lower, upper]) => [`${lower} <= dot(${normal}, ${x}) <= ${upper}`],
  },
  {
    label: 'Hyperplane',
    parameters: [list('Normal', 'a'), scalar('Level', '1')],
    write: (x, [normal, level]) => [`dot(${normal}, ${x}) == ${level}`],
  },
  {
    label: 'Affine subspace',
    parameters: [scalar('Matrix', 'A'), scalar('Right side', 'b')],
    write: (x, [matrix, right]) => [`${grouped(matrix)}*${x} == ${right}`],
  },
  {
    label: 'Polyhedron',
    parameters: [scalar('Matrix', 'A'), scalar('Right side', 'b')],
    write: (x, [matrix, right]) => [`${grouped(matrix)}*${x} <= ${right}`],
  },
  {
    label: 'Second-order cone',
    parameters: [],
    write: (x, _, length) => [length > 1 ? `norm2(${x}[2:${length}]) <= ${x}[1]` : `${x} >= 0`],
  },
]
