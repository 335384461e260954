import type { KnownProblem } from '../../evidence/study'
import type { Point, Reference } from '../../experiment/result'
import { toPoint, writePoint, zeroVectors } from '../../problem/points'
import type { Problem } from '../../problem/problem'

/** In the user's sign and names, as a result shows it and the library keeps it. */
export function toReference({
  problem,
  optimum,
  anchor,
}: Pick<KnownProblem, 'problem' | 'optimum' | 'anchor'>): Reference | null {
  if (!optimum) return null
  const { value, solver, points } = optimum
  return {
    value: problem.sign * value + 0,
    solver,
    ...(points && { solution: toPoint(problem, points) }),
    ...(anchor && { anchor: { ...anchor, point: toPoint(problem, [anchor.point]) } }),
  }
}

export function fromReference(
  problem: Problem,
  { value, solver, solution, anchor }: Reference,
): Pick<KnownProblem, 'optimum' | 'anchor'> {
  const vectorsOf = (point: Point): Float64Array[] =>
    writePoint(problem, point, zeroVectors(problem), 'The stored reference')
  return {
    optimum: { value: problem.sign * value, solver, points: solution && vectorsOf(solution) },
    anchor: anchor ? { ...anchor, point: vectorsOf(anchor.point)[0] } : null,
  }
}
