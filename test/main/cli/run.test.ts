import { existsSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { DIVERGING, ENDLESS, ON_TABLE, repeatable, SMALL, TABLE } from '../samples'
import { Sandbox, until } from '../../support/sandbox'

function withSmall() {
  const box = new Sandbox()
  box.write('e.json', SMALL)
  return box
}

describe('subgrad run', () => {
  it('prints the result, and show and list give it back', async () => {
    const box = withSmall()
    const result = await box.json('run', 'e.json', '--tag', 'first', '--notes', 'a note')
    expect(result).toMatchObject({ name: 'Small', setting: 'bounded', status: 'finished', iterations: 2000 })
    expect(result.reference.value).toBeCloseTo(1, 9)
    expect(await box.json('show', result.id.slice(0, 5))).toEqual(result)
    expect(await box.json('list')).toMatchObject([
      { id: result.id, status: 'finished', tags: ['first'], notes: 'a note' },
    ])
    expect(await box.json('list', '--tag', 'other')).toEqual([])
  })

  it('tells people the answer, the guarantees and the id', async () => {
    const box = withSmall()
    const text = await box.text('run', 'e.json')
    const [{ id }] = await box.json('list')
    expect(text).toMatch(/optimum lies between [01][.\d]* and 1\.0/)
    expect(text).toMatch(/Theorem 1 guarantees mean − f\* ≤ \d/)
    expect(text.match(/ guarantees /g)).toHaveLength(2)
    expect(text).toMatch(/Theorem 1 guarantees.*Anchored bound guarantees.*--all adds \d more bounds/s)
    expect(await box.text('show', id, '--all')).toMatch(/Multiplier.*Theorem 2 guarantees.*Rz=\S+ +Distance from the/s)
    expect(text).toContain(`Saved as ${id}`)
    expect(await box.text('show', id)).toContain(text.slice(0, text.indexOf('Saved as')))
  })

  it('guarantees nothing that rests on an asserted constant, and all that does not', async () => {
    const box = withSmall()
    const text = await box.text('run', 'e.json', '--set', 'constants.L=2')
    expect(text).toMatch(/Asserted by you, not proved\s+L=2/)
    expect(text).toMatch(/Theorem 1 gives mean − f\* ≤ .*, if /)
    expect(text).toMatch(/Guarantee on best − f\*\s+≤ [\d.e-]+ {2}\(Anchored bound/)
    await box.text('run', 'e.json', '--set', 'constants.L=2', '--set', 'constants.G=2', '--no-reference')
    expect(await box.text('list')).toMatch(/\d\*/)
  })

  it('gives the remedy for a hypothesis that fails', async () => {
    const text = await withSmall().text('run', 'e.json', '--set', 'method.step=1.5')
    expect(text).toMatch(/Theorem 1 does not apply\s+✗\s+α ≤ 1.*\s+Take steps of at most 1/)
  })

  it('leaves no library with --no-save, and takes --library before the environment', async () => {
    const box = withSmall()
    expect(await box.json('run', 'e.json', '--no-save', '--no-reference')).toMatchObject({ reference: null })
    await box.json('run', 'e.json', '--library', 'new/other.sqlite')
    expect(existsSync(box.libraryPath)).toBe(false)
    expect(await box.json('--library', 'new/other.sqlite', 'list')).toHaveLength(1)
  })

  it('finds data beside the experiment, and a table from the working folder', async () => {
    const box = new Sandbox()
    box.write('study/table.csv', TABLE)
    expect(await box.json('run', box.write('study/e.json', ON_TABLE))).toMatchObject({ status: 'finished' })
    const { coefficients } = await box.json('run', 'study/table.csv', '--template', 'median', '--target', 'y')
    expect(coefficients.find(({ name }) => name === 'a').value).toBeCloseTo(2, 1)
  })

  it('says that a template’s optimum is that of the standardised data', async () => {
    const box = new Sandbox()
    const { stdout } = await box.run('solve', box.write('t.csv', TABLE), '--template', 'median', '--target', 'y')
    expect(stdout).toMatch(/optimum is about.*standardised data.*original units/s)
  })

  it('keeps the reference for the next run of the problem, which then gives the same bits', async () => {
    const box = withSmall()
    const adversary = ['run', 'e.json', '--set', 'errors.model=adversarial']
    expect(repeatable(await box.json(...adversary))).toEqual(repeatable(await box.json(...adversary)))
    box.open().connection.run("UPDATE known_references SET value = json_set(value, '$.value', 1.0000001)")
    expect((await box.json('run', 'e.json')).reference.value).toBe(1.0000001)
    expect(
      (await box.json('run', 'e.json', '--set', 'problem.subjectTo.0=-1.5 <= x <= 1.5')).reference.value,
    ).toBeCloseTo(0.5)
  })

  it('ends a diverging run with status 1, and keeps it', async () => {
    const box = new Sandbox()
    const { status, stdout, stderr } = await box.run('run', box.write('e.json', DIVERGING), '--json')
    expect(status).toBe(1)
    expect(stderr).toMatch(/failed.*step/s)
    expect(await box.json('show', JSON.parse(stdout).id)).toMatchObject({ status: 'failed' })
    // Its mean is far beyond the one bound that applies.
    expect(await box.text('list')).toMatch(/best’s gap 10000 ≤ /)
    expect(box.open().connection.value('SELECT bound FROM results')).toMatch(/^(sharpBest|anchored)$/)
  })

  it('shows progress on standard error once a run is long', async () => {
    const box = new Sandbox()
    // Long is ten seconds, so the command's timers run ten times as fast.
    const haste = 'const wait = setTimeout; globalThis.setTimeout = (f, ms, ...rest) => wait(f, ms / 10, ...rest)'
    box.env.NODE_OPTIONS = `--require ./${box.write('haste.cjs', haste)}`
    const { output } = box.start('run', box.write('e.json', ENDLESS), '--json')
    await until(() => /\d%/.test(output.stderr))
    expect(output.stdout).toBe('')
  })

  it('says that the size of a fading error is its largest', async () => {
    const box = withSmall()
    const { id } = await box.json('run', 'e.json', '--set', 'errors.subgradient=0.5/(t + 1)')
    expect(await box.text('show', id)).toMatch(/Subgradient error δ_f +0\.5 +\(the largest in any step\)/)
  })

  it('lists no iterations for a solve by an outside solver', async () => {
    const box = withSmall()
    await box.json('run', 'e.json')
    expect((await box.json('solve', 'e.json')).method.kind).toBeOneOf(['highs', 'clarabel'])
    expect(await box.text('list')).toMatch(/finished +– +1 .*\n.*finished +2,000 /)
  })

  it('draws the same figure after the run as from the library', async () => {
    const box = withSmall()
    const { id } = await box.json('run', 'e.json', '--plot', 'now.svg')
    await box.json('show', id, '--plot', 'later.svg')
    expect(box.read('now.svg')).toMatch(/<svg.*Theorem 1/s)
    expect(box.read('later.svg')).toBe(box.read('now.svg'))
  })

  it('keeps control characters in a name away from the terminal', async () => {
    const box = new Sandbox()
    const text = await box.text('run', box.write('e.json', { ...SMALL, name: 'a\u0007b\u001b[2Jc' }))
    expect(text).toMatch(/^a bc\n/)
  })

  it.each([
    [['--set', 'method.iteratons=5'], /iteratons.*iterations/],
    [['--set', 'method.iterations'], /FIELD=VALUE/],
    [['--set', 'problem.minimize=-abs(x[1])'], /convex/],
    [['--iterates', 'e.json'], /uses that file/],
    [['--iterates', 'library.sqlite'], /uses that file/],
    [['--plot', 'gone/plot.svg'], /no folder/],
    [['--plot', 'plot.png'], /SVG/],
    [['--templat', 'median'], /unknown option.*--template/s],
  ])('refuses %j and stores nothing', async (flags, message) => {
    const box = withSmall()
    expect(await box.refusal('run', 'e.json', ...flags)).toMatch(message)
    expect(box.open().runs.list().total).toBe(0)
    expect(JSON.parse(box.read('e.json'))).toEqual(SMALL)
  })
})

describe('a result for people', () => {
  it('says of a solve its method, why, how it ended and the prices, and nothing of errors or bounds', async () => {
    const box = new Sandbox()
    // The optimum is 10 at (2, 2), and 3x + 2y = 2(x + y) + x.
    const problem = {
      variables: { x: 1, y: 1 },
      maximize: '3*x + 2*y',
      subjectTo: ['x + y <= 4', 'x <= 2', 'y >= 0', 'x >= 0'],
    }
    const text = await box.text('solve', box.write('e.json', { problem }))
    expect(text).toMatch(/Solved: .*Certified gap .*Method .*Because /s)
    expect(text).toMatch(/x \+ y +4 +4 +0 +2 +binding\n[^]*\n +x +0 +2 +2 +0 +1 +binding\n +y +0 +2 +2 +0\n/)
    expect(text).not.toMatch(/Bounds\n|Guarantee|δ_f|Mean value/)
  })

  it('keeps the intercept in a long list, and names τ', async () => {
    const box = new Sandbox()
    const names = Array.from({ length: 36 }, (_, j) => `c${j}`)
    const rows = Array.from({ length: 80 }, (_, i) => names.map((_, j) => Math.sin((i + 1) ** 2 * (j + 1))))
    box.write('t.csv', [names, ...rows].join('\n'))
    const text = await box.text(
      'run',
      't.csv',
      '--template',
      'quantile',
      '--target',
      'c0',
      '--set',
      'method.iterations=20',
    )
    expect(text).toContain('quantile τ = 0.9')
    // Twenty steps are far from the fit, so not even one digit of the intercept holds.
    expect(text).toMatch(/\(intercept\) +\S+ ± \S+\n +and 6 more.*far from the reference/s)
  })
})

describe('subgrad audit', () => {
  it("finds a run's own results in its log", async () => {
    const box = withSmall()
    const run = await box.json('run', 'e.json', '--iterates', 'log.csv')
    const audit = await box.json('audit', 'e.json', 'log.csv', '--accuracy', '10')
    expect(audit.goal).toMatchObject({ accuracy: 10, point: 'last', met: true })
    expect(audit.iterations).toBe(2000)
    expect(audit.observed.mean).toBeCloseTo(run.observed.mean, 12)
    expect(audit.errors.projection).toBeCloseTo(1e-6, 12)
    expect(await box.text('show', audit.id)).toMatch(/Worst steps\s+δ_f = .* line \d/)
    expect((await box.json('list')).map(({ kind }) => kind)).toEqual(['audit', 'run'])
  })

  it('refuses a row near the end of a log, and gives the findings before it', async () => {
    const box = withSmall()
    await box.json('run', 'e.json', '--iterates', 'log.csv', '--no-save', '--set', 'method.iterations=30000')
    box.write('log.csv', box.read('log.csv').replace(/^29990,[^,]*/m, '29990,oops'))
    const { status, stdout, stderr } = await box.run('audit', 'e.json', 'log.csv', '--json')
    expect([status, stderr]).toEqual([2, expect.stringMatching(/log\.csv, line 29992/)])
    expect(JSON.parse(stdout)).toMatchObject({ status: 'failed', iterations: 29989 })
  })
})
