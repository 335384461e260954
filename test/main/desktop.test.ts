import { existsSync } from 'node:fs'
import { fileURLToPath } from 'node:url'
import { describe, expect, it } from 'vitest'
import { WINDOW_IS_OPEN } from '@main/window-signal'
import { builtEntry } from '../support/built'
import { Sandbox } from '../support/sandbox'
import { ENDLESS } from './samples'

const DRIVER = fileURLToPath(new URL('stand-in/drive.js', import.meta.url))

async function drive(box: Sandbox) {
  const ended = await box.spawn(process.execPath, [DRIVER, builtEntry('desktop'), JSON.stringify(ENDLESS)]).ended
  return { ...ended, seen: JSON.parse(box.read('seen.json')) }
}

describe('the built desktop shell, on a stand-in for Electron', () => {
  it('opens one guarded window, runs in a worker, and saves the run on quitting', async () => {
    const box = new Sandbox()
    const { status, stdout, stderr, seen } = await drive(box)
    expect({ status, stdout, stderr }).toEqual({ status: 0, stdout: `${WINDOW_IS_OPEN}\n`, stderr: '' })
    expect(seen).toMatchObject({
      schemes: [{ scheme: 'app', privileges: { standard: true, secure: true, supportFetchAPI: true } }],
      windows: [{ url: 'app://workbench/', wasFocused: true, policy: expect.stringContaining("script-src 'self'") }],
      granted: ['clipboard-sanitized-write'],
      allowed: ['clipboard-sanitized-write'],
      newWindow: { action: 'deny' },
      navigable: ['app://workbench/#/history'],
    })
    // Electron's defaults are the sandbox, isolation and no Node in the page.
    expect(seen.windows[0].options.webPreferences).toBeUndefined()
    expect(await box.json('list')).toMatchObject([{ id: seen.run.id, status: 'stopped' }])
  })

  it('shows why it cannot start', async () => {
    const box = new Sandbox()
    box.write('library.sqlite', 'This is not a library.')
    const { status, seen } = await drive(box)
    expect(status).toBe(1)
    expect(seen).toMatchObject({ windows: [], errorBoxes: [expect.stringMatching(/not a Subgrad library/)] })
  })

  it('leaves the work to an instance that is open', async () => {
    const box = new Sandbox()
    box.env.IS_SECOND_INSTANCE = '1'
    expect(await drive(box)).toMatchObject({ status: 0, seen: { windows: [] } })
    expect(existsSync(box.libraryPath)).toBe(false)
  })
})
