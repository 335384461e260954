import { spawnSync } from 'node:child_process'
import { chmodSync, readFileSync } from 'node:fs'
import { delimiter } from 'node:path'
import { expect, it } from 'vitest'
import { builtCli } from './support/built'
import { Sandbox } from './support/sandbox'

const PYTHON = [process.env.SUBGRAD_PYTHON, 'python3', '/usr/bin/python3', 'python'].find(
  (name) => name && spawnSync(name, ['-c', 'import numpy, pandas']).status === 0,
)

/** NumPy evaluates the solution, and no point of the simplex that it draws may lie below the certificate. */
const CHECKS = `
lower, upper = (result["certificate"][end] for end in ("lower", "upper"))
assert abs(np.abs(A @ x - b).sum() - upper) < 1e-9 and upper - lower < 1e-6
assert x.min() >= 0 and abs(x.sum() - 1) < 1e-12
assert np.abs(rng.dirichlet(np.ones(5), 10000) @ A.T - b).sum(axis=1).min() >= lower
assert list(runs["format"]) == sweep["errors.arithmetic"] and runs["certified_gap"].between(0, 1).all()
`

it.skipIf(!PYTHON || process.platform === 'win32')('the Python page runs as it is written', async () => {
  const box = new Sandbox()
  const blocks = readFileSync('docs/scripts.md', 'utf8').matchAll(/^```python\n([^]*?)^```/gm)
  box.write('page.py', [...blocks].map(([, code]) => code).join('\n') + CHECKS)
  chmodSync(box.path(box.write('bin/subgrad', `#!/bin/sh\nexec "${process.execPath}" "${builtCli}" "$@"\n`)), 0o755)
  box.env.PATH = box.path('bin') + delimiter + process.env.PATH
  const { status, stderr } = await box.spawn(PYTHON!, ['page.py']).ended
  expect(status, stderr).toBe(0)
  expect(box.read('formats.pdf')).toMatch(/^%PDF/)
})
