import { existsSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import { SMALL } from '../samples'
import { builtCli } from '../../support/built'
import { Sandbox } from '../../support/sandbox'

const words = (line: string) => line.split(' ')

describe('subgrad', () => {
  it('gives its version and its help', async () => {
    const box = new Sandbox()
    expect(await box.text('--version')).toMatch(/^\d+\.\d+\.\d+/)
    expect(await box.text('--help')).toMatch(/run .*check .*bound .*plan .*audit .*sweep .*list .*import/s)
    expect(await box.text('sweep', '--help')).toMatch(/--shard.*--library/s)
  })

  it.each([
    ['rnu e.json', /no command "rnu".*"run"/],
    ['e.json', /subgrad run e\.json/],
    ['run', /missing required argument/],
    ['run gone.json', /gone\.json.*no such file/],
    ['show nothing', /no run "nothing"/],
    ['list --status done', /finished/],
  ])('refuses %s', async (line, message) => {
    expect(await new Sandbox().refusal(...words(line))).toMatch(message)
  })
})

describe('subgrad check', () => {
  it('gives the value, a subgradient and the projection at a point', async () => {
    const box = new Sandbox()
    const command = ['check', box.write('e.json', SMALL), '--at', '{"x":[3,0]}']
    const { setting, at } = await box.json(...command)
    expect(setting).toBe('bounded')
    expect(at).toEqual({ value: 1.25, subgradient: { x: [1, 1] }, projection: { x: [1, 0] }, distance: 2 })
    expect(await box.text(...command)).toMatch(/✓\s+α ≤ 1.*Nearest feasible point\s+x = \[1, 0\]/s)
  })

  it.each(['[1,2]', '{x:1}', '{"x":["1",2]}', '{"x":[1]}', '{"y":[1,2]}'])('refuses the point %s', async (point) => {
    const box = new Sandbox()
    expect(await box.refusal('check', box.write('e.json', SMALL), '--at', point)).toMatch(/\bx\b|\by\b/)
  })
})

describe('subgrad bound', () => {
  it('evaluates a constant step and a formula', async () => {
    const box = new Sandbox()
    // R²/(2αT) + G²α/2, and for the steps 1, 2, 3: (R² + G²·14)/(2·6).
    expect((await box.json(...words('bound sharpBest R=2 G=3 alpha=0.01 T=1e3'))).value).toBeCloseTo(0.245, 12)
    expect((await box.json(...words('bound sharp R=2 G=3 D=4 alpha=t+1 T=3'))).value).toBeCloseTo(130 / 12, 12)
  })

  it('marks a printed theorem as no guarantee', async () => {
    const box = new Sandbox()
    const line = words('bound theorem3 Kbar=1.4143 Lbar=635 K1=1000 L1=1.09e11 alpha=2e-6 T=2')
    expect(await box.text(...line)).toMatch(/does not apply.*Take steps of at most/s)
    expect(await box.text(...line, '--as-printed')).toMatch(/This is no guarantee/)
    expect(await box.json(...line, '--as-printed')).toMatchObject({ applies: true, isGuarantee: false })
  })

  it.each([
    ['theorem7 M=1', /no bound "theorem7"/],
    ['theorem1 M=1 alpha=0.1 T=10', /needs L/],
    ['theorem1 M=1 L=1 T=10', /needs alpha/],
    ['theorem1 M=1 L=1 alpha=0.1', /needs T/],
    ['theorem1 M=1 L=1 deltaf=0.1 alpha=0.1 T=10', /"deltaf".*"deltaF"/],
    ['theorem5 M1=1 M2=1 L1=1 L2=1 deltaF=0.1 alpha=0.1 T=10', /no key "deltaF"/],
    ['theorem1 M=1 M=2', /twice/],
    ['theorem1 M=-1 L=1 alpha=0.1 T=10', /M must be/],
    ['theorem1 M= L=1 alpha=0.1 T=10', /M must be/],
    ['theorem1 M=1 L=1 alpha=0.1 T=2.5', /whole number/],
    ['theorem1 M=1 L=1 alpha=1-t T=10', /−1 at t = 2.*negative/],
    ['theorem1 M=1 L=1 alpha=0 T=10', /positive step/],
    ['theorem1 M=1 L=1 alpha=1/g T=10', /not g/],
  ])('refuses %s', async (line, message) => {
    expect(await new Sandbox().refusal('bound', ...words(line))).toMatch(message)
  })
})

describe('subgrad plan', () => {
  it('plans a named bound', async () => {
    const box = new Sandbox()
    // T = (GR/ε)².
    const { iterations } = await box.json(...words('plan sharpBest R=2 G=3 --accuracy 0.5'))
    expect([144, 145]).toContain(iterations)
    expect(await box.text(...words('plan sharpBest R=2 G=3 deltaF=1 --accuracy 0.5'))).toMatch(/In the way.*δ_f/s)
    expect(await box.refusal(...words('plan sharpBest R=2 G=3 --accuracy 0'))).toMatch(/above 0/)
  })

  it('gives a plan for an experiment that a run then keeps', async () => {
    const box = new Sandbox()
    const command = ['plan', box.write('e.json', SMALL), '--accuracy', '0.05']
    const { alpha, iterations } = (await box.json(...command)).plans.sharp
    const { bounds } = await box.json(
      'run',
      'e.json',
      '--set',
      `method.step=${alpha}`,
      '--set',
      `method.iterations=${iterations}`,
    )
    expect(bounds.sharp.applies).toBe(true)
    expect(bounds.sharp.value).toBeCloseTo(0.05, 4)
    expect(await box.text(...command)).toMatch(/^To reach 0.05.*Proved: .*Tried: .*How many bits.*Bound by bound/s)
    expect(await box.text(...command, '--all')).toMatch(/\(recommended\).*Iterations/s)
  })

  it('leads from the plan for a range to the command that writes its code', async () => {
    const box = new Sandbox()
    const plant = box.write('plant.json', { A: 0.5, B: 1, Q: 1, R: 1, horizon: 1, start: { lower: -1, upper: 1 } })
    expect(await box.text('plan', plant, '--accuracy', '0.1')).toMatch(/On to a device.*subgrad\s+codegen/s)
  })

  it.skipIf(process.platform === 'win32')('prints flags that a shell passes on as the advice means them', async () => {
    const box = new Sandbox()
    const problem = { variables: { x: 2 }, minimize: '-x[1]', subjectTo: ['[[1, 2], [1, -3]]*x <= 1', '-2 <= x <= 2'] }
    box.write('e.json', { problem, method: { retraction: { sweeps: 2 }, accuracy: 1 } })
    const text = await box.text(...words('plan e.json --accuracy 0.1'))
    const { bits, sweeps } = await box.json(...words('plan e.json --accuracy 0.1'))
    const lines = text.split('\n').filter((line) => line.trimStart().startsWith('--set'))
    for (const advice of [bits.proved, sweeps.tolerance]) {
      const flags = lines.find(
        (line) => line.includes(`step=${advice.changes['method.step']} `) && line.includes('retraction'),
      )
      const script = `"$0" "$1" run e.json --json ${flags}`
      const { stdout, stderr } = await box.spawn('sh', ['-c', script, process.execPath, builtCli]).ended
      const { iterations, bounds } = JSON.parse(stdout || expect.fail(stderr))
      expect([iterations, bounds[advice.bound].applies]).toEqual([advice.iterations, true])
      expect(bounds[advice.bound].value).toBeLessThanOrEqual(0.1)
    }
  })

  it('shares its anchor with the library, but needs none and creates none', async () => {
    const box = new Sandbox()
    const command = ['plan', box.write('e.json', SMALL), '--accuracy', '0.05']
    const { reference } = await box.json(...command)
    expect(existsSync(box.libraryPath)).toBe(false)
    expect((await box.json(...command, '--library', box.write('other.sqlite', 'text'))).reference).toEqual(reference)

    const { connection, references } = box.open()
    await box.json(...command)
    const key = connection.value<string>('SELECT key FROM known_references')
    expect(references.get(key).anchor).toEqual(reference.anchor)
    const etaWith = async (gap) => {
      references.set(key, { ...reference, anchor: { ...reference.anchor, gap } })
      return (await box.json(...command)).constants.eta.value
    }
    expect([await etaWith(1e-4), await etaWith(0.04)]).toEqual([1e-4, reference.anchor.gap])
  })
})
