import { describe, expect, test } from 'vitest'
import { RETRACTION_KINDS, type RetractionSpec } from '@shared/experiment/schema'
import { Random } from '@shared/numeric/random'
import { distance } from '@shared/numeric/vector'
import { createRetraction } from '@shared/sets/retractions/create'
import type { FeasibleSet } from '@shared/sets/feasible-set'
import { expectAtMost, gaussian, gaussianMatrix, INTERSECTIONS, moved, study } from './support'

const retract = (set: FeasibleSet, spec?: RetractionSpec, seed = 1) => createRetraction(set, spec, new Random(seed))
const distanceFrom = (set: FeasibleSet, x: Float64Array) =>
  distance(
    x,
    moved(x, (y) => set.project(y)),
  )

const SETS = [...INTERSECTIONS.map(([texts]) => texts), ['simplex(x)'], ['0 <= x <= 1', 'sum(x) <= 1']]
const SPECS = RETRACTION_KINDS.flatMap((kind) => [{ kind }, { kind, sweeps: 1 }, { kind, tolerance: 1e-3 }])
const WEDGE = ['x[2] <= 0.01*x[1]', '-x[2] <= 0.01*x[1]', 'x[1] <= 5']

describe.each(SETS.map((subjectTo) => [subjectTo]))('%j', (subjectTo) => {
  const { set } = study(3, subjectTo)
  const random = new Random(2)
  const points = Array.from({ length: 12 }, (_, k) => gaussian(random, 3, [0.5, 2, 8][k % 3]))
  const members = points.map((x) => moved(x, (y) => set.project(y)))

  test('every retraction fixes the set, nears all its points, and bounds its distance from it', () => {
    for (const spec of SPECS) {
      const retraction = retract(set, spec)
      expect(retraction.measures).toBe(true)
      for (const z of members) {
        const image = z.slice()
        expectAtMost(retraction.apply(image), 0)
        expectAtMost(distance(image, z), 0)
      }
      for (const x of points) {
        const image = x.slice()
        const bound = retraction.apply(image)
        expectAtMost(distanceFrom(set, image), bound)
        if (retraction.exact) expect(bound).toBeLessThanOrEqual(set.projectsByCuts ? 1e-10 : 0)
        for (const z of members) expectAtMost(distance(image, z), distance(x, z), retraction.exact ? 1e-6 : 1e-9)
      }
    }
  })
})

test('the default is the projection where it has a closed form, and cyclic sweeps elsewhere', () => {
  const cutBox = study(2, ['0 <= x <= 1', 'sum(x) <= 1']).set
  expect(retract(cutBox)).toMatchObject({ kind: 'projection', exact: true })
  expect(retract(cutBox, { sweeps: 2 })).toMatchObject({ kind: 'cyclic', exact: false })
  expect(retract(study(2, WEDGE).set)).toMatchObject({ kind: 'cyclic', exact: false })
  expect(retract(study(3, ['simplex(x)']).set, { kind: 'cyclic', sweeps: 1 }).exact).toBe(true)
})

test('each kind takes its own way', () => {
  const { set } = study(2, ['x[1] + x[2] <= 0', 'x[1] - 2*x[2] <= 0'])
  const image = (spec: RetractionSpec, seed?: number) =>
    [...moved(Float64Array.of(5, 0), (x) => retract(set, spec, seed).apply(x))].map((value) => +value.toFixed(9) + 0)
  expect(image({ kind: 'projection' })).toEqual([0, 0])
  expect(image({ kind: 'reflection' })).toEqual([-5, 0])
  expect(image({ kind: 'cyclic', sweeps: 1 })).toEqual([1, 0.5])
  expect(image({ kind: 'simultaneous', sweeps: 1 })).toEqual([3.25, -0.25])
  const shuffled = [1, 2, 3, 4, 5, 6, 7, 8].map((seed) => image({ kind: 'shuffled', sweeps: 1 }, seed).join())
  expect(new Set(shuffled)).toEqual(new Set(['1,0.5', '1,-1']))
})

test('in a thin wedge the bound is the distance, not the tiny violations', () => {
  const x = Float64Array.of(-1, 0)
  const bound = retract(study(2, WEDGE).set, { sweeps: 1 }).apply(x)
  expect(bound).toBeGreaterThan(0.99)
  expect(bound).toBeLessThanOrEqual(1)
})

test('sweeps are counted, stop inside the set, and say when they miss a tolerance', () => {
  const { set } = study(2, WEDGE)
  const totals = (spec: RetractionSpec | undefined, x: number[]) => {
    const retraction = retract(set, spec)
    const bound = retraction.apply(Float64Array.from(x))
    return { bound, sweeps: retraction.sweeps, missed: retraction.missedTolerance }
  }
  expect(totals(undefined, [1, 0])).toEqual({ bound: 0, sweeps: 1, missed: 0 })
  expect(totals(undefined, [-1, 0])).toMatchObject({ sweeps: 10, missed: 0 })
  expect(totals({ sweeps: 3 }, [1, 0]).sweeps).toBe(3)
  expect(totals({ sweeps: 20, tolerance: 1e-6 }, [-1, 0])).toMatchObject({ sweeps: 20, missed: 1 })
  const reached = totals({ sweeps: 1e6, tolerance: 1e-6 }, [-1, 0])
  expect(reached.missed).toBe(0)
  expect(reached.bound).toBeGreaterThan(0.5e-6)
  expect(reached.bound).toBeLessThanOrEqual(1e-6)
})

test('with no inner point at all, the sweeps say that they measure nothing', () => {
  const { set } = study(2, ['norm2(x) <= 1', 'x[1] >= 1'])
  expect(retract(set).measures).toBe(false)
  expect(set.warnings).toEqual([expect.stringContaining('No point lies strictly inside')])
})

test('a thousand half-spaces: the bound holds, and more sweeps come closer', () => {
  const random = new Random(3)
  const { set } = study(20, ['A*x <= 1', '-1 <= x <= 1'], { A: gaussianMatrix(random, 1000, 20) })
  const start = gaussian(random, 20, 0.3)
  const bounds = [1, 3, 10].map((sweeps) => {
    const x = start.slice()
    const bound = retract(set, { kind: 'simultaneous', sweeps }).apply(x)
    expectAtMost(distanceFrom(set, x), bound)
    expectAtMost(bound, 5 * distanceFrom(set, x))
    return bound
  })
  expect(bounds).toEqual(bounds.toSorted((a, b) => b - a))
})
