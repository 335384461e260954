import { setFlagsFromString } from 'node:v8'
import { runInNewContext } from 'node:vm'
import { describe, expect, it, onTestFinished, vi } from 'vitest'
import { ATOMS } from '@shared/formula/atoms/table'
import { applyTo, applyTransposed, scaleMatrix } from '@shared/numeric/arithmetic'
import { createBilinear, createFusedSum, createHalfSpaces, createProduct, takeSlopes } from '@shared/numeric/kernels'
import { dense, identity, type Matrix } from '@shared/numeric/matrix'
import { PlainHalfSpaces, plainProduct } from '@shared/numeric/plain-operators'
import { heapOf } from '@shared/numeric/simd/heap'
import { LOSSES } from '@shared/numeric/simd/losses'
import { residentOf } from '@shared/numeric/simd/resident'
import { SimdBilinear, SimdFusedSum, SimdHalfSpaces, SimdProduct } from '@shared/numeric/simd/simd-operators'
import { dot } from '@shared/numeric/vector'
import { denseSample, expectClose, LAYOUTS, normals, random, sparseSample } from './samples'

// Around the pairs of columns, the fours and sixty-fours of rows, and the length from which copies use `set`.
const SIZES = [1, 2, 3, 4, 5, 7, 8, 63, 64, 65, 130].flatMap((rows) =>
  [1, 2, 3, 4, 9, 32, 33].map((columns) => [rows, columns]),
)
const PARAMETERS: Record<string, number[]> = { huber: [0.7], pinball: [0, 0.3, 1], power: [1.5, 2, 4] }
const SCALAR_ATOMS = Object.keys(LOSSES).map((name) => ATOMS.find((atom) => atom.name === name)!)
const CASES = SCALAR_ATOMS.flatMap((atom) => (PARAMETERS[atom.name] ?? [0]).map((parameter) => ({ atom, parameter })))

type Case = (typeof CASES)[number]

/** The weighted sum and the weighted slopes, by the atom's own code. */
function plainSum({ atom, parameter }: Case, u: Float64Array, weights: Float64Array) {
  const operands = { args: [u], fixed: [false], parameter, out: new Float64Array(u.length) }
  const slopes = new Float64Array(u.length)
  atom.evaluate(operands)
  atom.addSubgradients(operands, weights, [slopes])
  return { value: dot(weights, operands.out), slopes }
}

it.each(CASES)('takes the slopes of $atom.name with parameter $parameter, piece by piece', (entry) => {
  for (const length of [1, 2, 2048, 4099]) {
    const [u, weights] = [normals(length), normals(length)]
    const { slopes } = plainSum(entry, u, weights)
    expect(takeSlopes(entry.atom.name, entry.parameter, u, weights)).toBe(true)
    expectClose(u, slopes)
  }
})

describe.each(Object.entries(LAYOUTS))('%s kernels', (_, sample) => {
  const matrices = [...SIZES, [4101, 5]].map(([rows, columns]) =>
    scaleMatrix(sample(rows, columns), 1 / Math.sqrt(columns)),
  )

  it.each([0, 3])('multiply both ways from column %i, and touch nothing else', (first) => {
    for (const matrix of matrices) {
      const [x, y] = [normals(matrix.columns + 2 * first), normals(matrix.rows)]
      const [simd, plain] = [new SimdProduct(residentOf(matrix)!, first), plainProduct(matrix, first)].map(
        (product) => {
          const [out, into] = [new Float64Array(matrix.rows).fill(7), x.slice()]
          product.multiply(x, out)
          product.addTransposed(y, into)
          return [...out, ...into]
        },
      )
      expectClose(simd, plain)
    }
  })

  it.each(CASES)('sum $atom.name with parameter $parameter', (entry) => {
    for (const matrix of matrices) {
      const [x, offset, weights] = [normals(matrix.columns + 2), normals(matrix.rows), normals(matrix.rows)]
      const loss = LOSSES[entry.atom.name]!(entry.parameter)
      const into = x.slice()
      const value = new SimdFusedSum(residentOf(matrix)!, 1, loss, offset, weights).evaluate(x, into)
      const u = applyTo(matrix, x.subarray(1)).map((product, i) => product + offset[i])
      const plain = plainSum(entry, u, weights)
      const expected = x.slice()
      plainProduct(matrix, 1).addTransposed(plain.slopes, expected)
      expectClose([value, ...into], [plain.value, ...expected])
    }
  })

  it('give both products of a game, also for a strategy with many zeros', () => {
    for (const matrix of matrices) {
      const [x, y] = [normals(matrix.columns), normals(matrix.rows).map((entry) => Math.max(0, entry - 0.5))]
      const [bx, bty] = [normals(matrix.rows), normals(matrix.columns)]
      new SimdBilinear(residentOf(matrix)!).evaluate(x, y, bx, bty)
      expectClose([...bx, ...bty], [...applyTo(matrix, x), ...applyTransposed(matrix, y)])
    }
  })

  it('sweep over half-spaces in turn, shuffled, and over some only', () => {
    for (const matrix of matrices) {
      const [bounds, start] = [normals(matrix.rows).map(Math.abs), normals(matrix.columns).map((entry) => 3 * entry)]
      const shuffled = Int32Array.from(bounds.keys())
      random.shuffle(shuffled)
      for (const order of [undefined, shuffled, shuffled.subarray(matrix.rows >> 1)]) {
        const both = [new SimdHalfSpaces(residentOf(matrix)!, bounds), new PlainHalfSpaces(matrix, bounds)]
        const [simd, plain] = both.map((halfSpaces) => {
          const [x, violations] = [start.slice(), new Float64Array(matrix.rows)]
          const moves = halfSpaces.sweep(x, order)
          halfSpaces.violations(x, violations)
          return [moves, ...x, ...violations]
        })
        expectClose(simd, plain, 1e-10)
      }
    }
  })
})

it.each(CASES)('$atom.name($parameter) agrees with its atom at kinks, far out and on NaN', (entry) => {
  for (const u of [0, -0, 0.7, -0.7, 1e-300, 700, -800, 1e60, -1e60, Infinity, -Infinity, NaN]) {
    // Five rows take both the path for four and the path for the rest.
    const [ones, offset] = [new Float64Array(5).fill(1), new Float64Array(5).fill(u)]
    const into = new Float64Array(1)
    const sum = createFusedSum(entry.atom.name, entry.parameter, dense(5, 1, ones), 0, offset, ones)!
    const value = sum.evaluate(new Float64Array(1), into)
    const plain = plainSum(entry, offset, ones)
    if (Number.isFinite(plain.value)) expectClose([value, into[0]], [plain.value, dot(plain.slopes, ones)])
    else expect(value, `at ${u}`).toBe(plain.value)
  }
})

describe('operators', () => {
  it('on one matrix do not disturb each other', () => {
    const matrix = denseSample(9, 7)
    const [x, y] = [normals(7), normals(9)]
    const sums = [0, 1].map(() => createFusedSum('abs', 0, matrix, 0, normals(9), normals(9))!)
    const [bilinear, halfSpaces] = [createBilinear(matrix), createHalfSpaces(matrix, normals(9))]
    const jobs = [
      ...sums.map((sum) => () => sum.evaluate(x, new Float64Array(7))),
      () => bilinear.evaluate(x, y, new Float64Array(9), new Float64Array(7)),
      () => halfSpaces.sweep(x.slice()),
    ]
    const expected = jobs.map((job) => job())
    for (const before of jobs) {
      for (const [k, job] of jobs.entries()) {
        before()
        expect(job()).toBe(expected[k])
      }
    }
  })

  it('are kernels only where that pays', () => {
    expect(createProduct(denseSample(20, 4))).toBeInstanceOf(SimdProduct)
    expect(createProduct(identity(100))).not.toBeInstanceOf(SimdProduct)
    const one = Float64Array.of(1)
    expect(createFusedSum('abs', 0, sparseSample(1, 1000, 0.01), 0, one, one)).toBeNull()
    expect(createFusedSum('maximum', 0, denseSample(1, 2), 0, one, one)).toBeNull()
  })
})

describe('memory', () => {
  const memoryOf = (matrix: Matrix) => residentOf(matrix)!.x.buffer

  it('holds a large dense matrix once', () => {
    const matrix = denseSample(401, 401)
    expect(memoryOf(matrix)).toBe(matrix.values.buffer)
    const [x, out] = [normals(401), new Float64Array(401)]
    createProduct(matrix).multiply(x, out)
    expectClose(out, applyTo(matrix, x))
  })

  it('is shared by small matrices', () => {
    const memories = new Set(Array.from({ length: 5000 }, () => memoryOf(dense(8, 8))))
    expect(memories.size).toBeLessThan(4)
  })

  it('is given back with its matrix', async () => {
    setFlagsFromString('--expose-gc')
    const use = (matrix: Matrix) => new WeakRef(memoryOf(matrix))
    const memories = [use(dense(1000, 1000)), use(identity(100_000))]
    await vi.waitFor(() => {
      runInNewContext('gc')()
      expect(memories.filter((memory) => memory.deref()).length).toBe(0)
    }, 10_000)
  })

  it('that the system denies leaves the plain products', () => {
    const denial = vi.spyOn(WebAssembly, 'Memory').mockImplementation(function () {
      throw new RangeError('could not allocate memory')
    })
    onTestFinished(() => denial.mockRestore())
    const matrix = denseSample(400, 400)
    const [x, out] = [normals(400), new Float64Array(400)]
    createProduct(matrix).multiply(x, out)
    expect(heapOf(matrix.values)).toBeUndefined()
    expectClose(out, applyTo(matrix, x))
  })
})
