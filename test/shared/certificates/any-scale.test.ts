import { describe, expect, test } from 'vitest'
import { ROW_TOLERANCE } from '@shared/numeric/tolerances/checker'
import { exact, exactDot, sizeOf } from '../../support/exact'
import { run, solve } from '../../support/experiments'
import { seeds } from '../../support/generate'
import { scaledProgram } from './scaled-programs'

const COUNT = 8
const TASKS = { run: (problem) => run({ problem, method: { iterations: 30 } }), solve: (problem) => solve({ problem }) }

/** The rows that the point misses, in exact arithmetic, by more than the tolerance of their own terms. */
function missedRows({ below, equal, json: { data } }, { x, large }) {
  const limits = [
    ...x.flatMap((value, j) => (value >= Number(data.low[j]) && value <= Number(data.high[j]) ? [] : [`limit ${j}`])),
    ...large.filter((value) => !(value >= 0 && value <= 3e9)),
  ]
  const misses = ({ row, limit }, isEquality, point = x) => {
    const excess = exactDot(row, point) - exact(limit)
    const terms = row.reduce((sum, value, j) => sum + Math.abs(value * point[j]), Math.abs(limit))
    return (isEquality ? sizeOf(excess) : excess) > exact(ROW_TOLERANCE * terms)
  }
  return [
    ...limits,
    ...below.filter((row) => misses(row, false)),
    ...equal.filter((row) => misses(row, true)),
    ...[{ row: [-1, -1], limit: -2e9 }].filter((row) => misses(row, false, large)),
  ]
}

describe.each([
  ['rescaled by up to 2^±30', {}, 1e-8],
  ['rescaled, and shifted by up to 10⁶', { shift: 1e6 }, 1e-4],
  ['rescaled, and shifted by up to 10¹²', { shift: 1e12 }, 10],
])('a linear program beside a large variable, %s', (_, options, width) => {
  test.each(['run', 'solve'])(
    '%s: the certificate holds the optimum, and seldom lacks an end',
    async (task) => {
      const [open, wide] = [[], []]
      for (const seed of seeds(COUNT)) {
        const program = scaledProgram(seed, options)
        const { certificate, solution, faults } = await TASKS[task](program.json)
        const { lower, upper } = certificate
        expect(lower ?? -Infinity, `seed ${seed}`).toBeLessThanOrEqual(program.optimum)
        expect(upper ?? Infinity, `seed ${seed}`).toBeGreaterThanOrEqual(program.optimum)
        expect(faults, `seed ${seed}`).toEqual([])
        if (upper !== null) expect(missedRows(program, solution), `seed ${seed}`).toEqual([])
        if (lower === null || upper === null) open.push(seed)
        else if (task === 'solve' && upper - lower > width) wide.push(seed)
      }
      expect(open.length, `an end is null for the seeds ${open}`).toBeLessThanOrEqual(1)
      expect(wide.length, `it is wide for the seeds ${wide}`).toBeLessThanOrEqual(1)
    },
    60_000,
  )

  test('is refused as empty when it is', async () => {
    for (const seed of seeds(COUNT / 2))
      await expect(TASKS.run(scaledProgram(seed, { ...options, isEmpty: true }).json), `seed ${seed}`).rejects.toThrow(
        /set is empty|No feasible point was found/,
      )
  }, 60_000)
})
