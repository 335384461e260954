import { existsSync } from 'node:fs'
import { expect, it } from 'vitest'
import { Sandbox } from '../../support/sandbox'
import { SMALL } from '../samples'

it('sweep and compare draw the same curves, and refuse what they cannot draw before any work', async () => {
  const box = new Sandbox()
  const sweep = { 'method.step': ['level', 0.01], 'errors.seed': [1, 2] }
  box.write('e.json', { ...SMALL, name: 'Two rules', errors: { arithmetic: 'float16', subgradient: 0.01 }, sweep })
  expect(await box.refusal('sweep', 'e.json', '--plot', 'a.png')).toMatch(/\.svg or \.pdf/)
  expect(await box.refusal('sweep', 'e.json', '--plot', 'a.svg', '--against', 'T')).toMatch(
    /method\.step, errors\.seed/,
  )
  expect(existsSync(box.libraryPath)).toBe(false)

  const results = await box.json('sweep', 'e.json', '--jobs', '1', '--plot', 'curves.svg', '--curves', '--show', 'best')
  const compared = await box.json('compare', ...results.map(({ id }) => id), '--plot', 'same.svg', '--show', 'best')
  expect(compared.map(({ label }) => label)).toEqual(['step = level', 'step = level', 'step = 0.01', 'step = 0.01'])
  expect(box.read('curves.svg')).toContain('<title>Two rules, in float16: Distance from the optimum</title>')
  expect(box.read('same.svg')).toBe(box.read('curves.svg'))

  await box.text('sweep', 'e.json', '--plot', 'sweep.pdf')
  expect(box.read('sweep.pdf')).toMatch(/^%PDF[^]*Two rules, in float16: Results by step/)
})
