import { expect, test, vi } from 'vitest'
import { check, run } from '../../../support/experiments'
import { Generator, seeds } from '../../../support/generate'

// Two atoms that the product lacks, added as a new one would be: by a definition and a line in the table.
vi.mock('@shared/formula/atoms/table', async (original) => {
  const { ATOMS } = await original<typeof import('@shared/formula/atoms/table')>()
  const { entrywise } = await import('@shared/formula/atoms/entrywise')
  const { norm2 } = await import('@shared/formula/atoms/norm2')
  const { pNorm } = await import('@shared/formula/atoms/p-norm')
  const { constantForm, scaleForm, sumForms } = await import('@shared/conic/forms')
  const deadZone = entrywise({
    name: 'deadZone',
    help: { signature: 'deadZone(e, k)', summary: '' },
    checkParameter: (k) => (k > 0 ? undefined : 'k must be positive'),
    minimizer: 0,
    value: (u, k) => Math.max(Math.abs(u) - k, 0),
    slope: (u, k) => (Math.abs(u) > k ? Math.sign(u) : 0),
    epigraph: (builder, u, k) =>
      builder.above([constantForm(0), ...[1, -1].map((sign) => sumForms([scaleForm(u, sign), constantForm(-k)]))]),
  })
  const cubeNorm = (u) => Math.cbrt(u.reduce((sum, each) => sum + Math.abs(each) ** 3, 0))
  const norm3 = {
    name: 'norm3',
    help: { signature: 'norm3(e)', summary: '' },
    entrywise: false,
    growth: (_, size) => size ** (-1 / 6),
    evaluate: ({ args, out }) => (out[0] = cubeNorm(args[0])),
    addSubgradients: ({ args, out }, [weight], [into]) =>
      args[0].forEach((u, i) => (into[i] += u && weight * Math.sign(u) * (u / out[0]) ** 2)),
    range: (args) => ({ lower: Float64Array.of(0), upper: norm2.range(args, 0).upper }),
    slopes: norm2.slopes,
    lipschitz: norm2.lipschitz,
    epigraph: (builder, args) => pNorm.epigraph(builder, args, 3),
  }
  return { ATOMS: [...ATOMS, deadZone, norm3] }
})

test('a bound on a new entrywise atom is seen to be a box', async () => {
  const problem = { variables: { x: 2 }, minimize: 'sum(x)', subjectTo: ['deadZone(x, 1) <= [1, 0.5]'] }
  const asBox = await check({ problem: { ...problem, subjectTo: ['-[2, 1.5] <= x <= [2, 1.5]'] } }, { x: [9, -9] })
  const found = await check({ problem }, { x: [9, -9] })
  expect(found.at.projection).toEqual({ x: [2, -1.5] })
  // The anchor is checked on the constraints as written, so its last digits differ.
  const withoutAnchor = ({ constants, bounds, ...rest }) => ({
    ...rest,
    constants: { ...constants, Rz: null, eta: null },
    bounds: { ...bounds, anchored: null },
  })
  expect(withoutAnchor(found)).toEqual(withoutAnchor(asBox))
  await expect(run({ problem: { ...problem, subjectTo: ['deadZone(x, 1) <= -1'] } })).rejects.toThrow(/empty/)
})

test('a new norm gets a K̄, with too many variables for cuts to find one', async () => {
  const { constants } = await check({ problem: { variables: { x: 64 }, minimize: 'norm3(x)' } })
  // {norm3 ≤ 4} reaches furthest along the diagonal, to 4 · 64^(1/6).
  expect(constants.Kbar).toMatchObject({ source: 'derived', value: expect.closeTo(8, 6) })
})

test('new atoms are drawn into the generated problems', () => {
  const text = seeds(100).map((seed) => new Generator(seed).convex('x', 2))
  for (const name of ['deadZone(', 'norm3(']) expect(text.join()).toContain(name)
})
