import { scaleForm } from '../../conic/forms'
import type { Box, Form } from '../../conic/program'
import type { Constraint } from '../../formula/expression'
import { addDown, addUp, divideDown, multiplyDown, multiplyUp } from '../../numeric/outward'
import { uniformIntervals } from '../../numeric/intervals'
import { entriesOf } from '../../sets/conditions/scalar'

const PASSES = 3

/** The linear constraints as they were written, each as row ≤ 0, and a box that is proved to hold their points. */
export interface Polyhedron {
  rows: Form[]
  box: Box
}

/** multiplier · row, with a multiplier ≥ 0. */
export interface Multiple {
  row: Form
  multiplier: number
}

const leastTerm = ({ lower, upper }: Box, j: number, slope: number): number =>
  multiplyDown(slope, slope > 0 ? lower[j] : upper[j])

/** Narrows each variable to what the row allows when the others do their best. */
function narrow(box: Box, { indices, coefficients, constant }: Form): void {
  const terms = indices.map((j, k) => leastTerm(box, j, coefficients[k]))
  const after = new Float64Array(terms.length)
  for (let k = terms.length - 1; k > 0; k--) after[k - 1] = addDown(after[k], terms[k])
  let before = constant
  indices.forEach((j, k) => {
    const limit = divideDown(addDown(before, after[k]), Math.abs(coefficients[k]))
    if (coefficients[k] > 0) box.upper[j] = Math.min(box.upper[j], -limit)
    else box.lower[j] = Math.max(box.lower[j], limit)
    before = addDown(before, terms[k])
  })
}

export function polyhedronOf(dimension: number, constraints: Constraint[]): Polyhedron {
  const rows = constraints.flatMap(({ relation, expression }) =>
    entriesOf(expression)
      .filter(({ terms, indices, constant }) => terms.length === 0 && indices.length > 0 && Number.isFinite(constant))
      .flatMap((row): Form[] => (relation === '==' ? [row, scaleForm(row, -1)] : [row])),
  )
  const box = uniformIntervals(dimension, -Infinity, Infinity)
  for (let pass = 0; pass < PASSES; pass++)
    for (const row of rows) if (pass === 0 || row.indices.length > 1) narrow(box, row)
  return { rows, box }
}

/**
 * At most the least of e + Σ multiples over the box, and so of e over the polyhedron (Neumaier and Shcherbina, 2004).
 * A slope that rounding leaves in doubt counts with its worse sign.
 */
export function leastOver(box: Box, e: Form, multiples: Multiple[] = []): number {
  if (multiples.length === 0)
    return e.indices.reduce((sum, j, k) => addDown(sum, leastTerm(box, j, e.coefficients[k])), e.constant)
  const slopes = new Map<number, [low: number, high: number]>()
  let least = 0
  for (const { row, multiplier } of [{ row: e, multiplier: 1 }, ...multiples]) {
    least = addDown(least, multiplyDown(multiplier, row.constant))
    row.indices.forEach((j, k) => {
      const [low, high] = slopes.get(j) ?? [0, 0]
      const a = row.coefficients[k]
      slopes.set(j, [addDown(low, multiplyDown(multiplier, a)), addUp(high, multiplyUp(multiplier, a))])
    })
  }
  for (const [j, [low, high]] of slopes)
    least = addDown(least, Math.min(leastTerm(box, j, low), leastTerm(box, j, high)))
  return least
}
