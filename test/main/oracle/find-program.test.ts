import { expect, it } from 'vitest'
import { isProgramMissing } from '@main/oracle/find-program'
import { Sandbox } from '../../support/sandbox'

it("tells cmd's status 1 for a missing program from a program's own", () => {
  const box = new Sandbox()
  box.write('my tools/python.EXE', '')
  const windows = { platform: 'win32', env: { PATH: `nowhere;${box.path('my tools')}`, PATHEXT: '.COM;.EXE' } } as const
  const commands = ['pyton dual.py', 'python dual.py', `"${box.path('my tools/python')}" dual.py`, 'cd a && python b']
  expect(commands.map((command) => isProgramMissing(command, 1, windows))).toEqual([true, false, false, false])
  expect([1, 127].map((status) => isProgramMissing('pyton', status, { platform: 'linux', env: {} }))).toEqual([
    false,
    true,
  ])
})
