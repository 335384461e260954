import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { existsSync, globSync, readdirSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { describe, expect, it, onTestFinished } from 'vitest'
import { WINDOW_IS_OPEN } from '@main/window-signal'
import { builtCli, builtEntry } from '../support/built'
import { HAS_SIGNALS, Sandbox, until } from '../support/sandbox'
import { ENDLESS, SMALL } from './samples'

const DRIVER = fileURLToPath(new URL('stand-in/drive.js', import.meta.url))
const DRIVE = [DRIVER, builtEntry('desktop'), JSON.stringify(ENDLESS)]

const processIn = (output: { stdout: string }) => until(() => Number(/in process (\d+)/.exec(output.stdout)?.[1]))

async function drive(box: Sandbox) {
  const ended = await box.spawn(process.execPath, DRIVE).ended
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
      spelling: { isEnabled: false, languages: [] },
      newWindow: { action: 'deny' },
      navigable: ['app://workbench/#/history'],
    })
    // Electron's defaults are the sandbox, isolation and no Node in the page.
    expect(seen.windows[0].options.webPreferences).toEqual({ spellcheck: false })
    expect(await box.json('list')).toMatchObject([{ id: seen.run.id, status: 'stopped' }])
  })

  it.each(['shutdown', 'query-session-end', 'session-end'])(
    'saves the run when the system sends %s',
    async (ending) => {
      const box = new Sandbox()
      box.env.ENDING = ending
      expect(await drive(box)).toMatchObject({ status: 0, stderr: '' })
      expect(await box.json('list')).toMatchObject([{ status: 'stopped' }])
    },
  )

  it.runIf(HAS_SIGNALS).each(['SIGINT', 'SIGTERM'] as const)('saves the run however often %s comes', async (signal) => {
    const box = new Sandbox()
    box.env.ENDING = 'wait'
    const { child, output, ended } = box.spawn(process.execPath, DRIVE)
    await processIn(output)
    const timer = setInterval(() => child.kill(signal), 1)
    await ended.finally(() => clearInterval(timer))
    expect(await box.json('list')).toMatchObject([{ status: 'stopped' }])
  })

  it('shows no error when it is quit while the page loads', async () => {
    const box = new Sandbox()
    box.env.QUITS_WHILE_LOADING = '1'
    expect(await drive(box)).toMatchObject({ status: 0, seen: { errorBoxes: [] } })
  })

  it("keeps Electron's files out of the libraries' folder, and a library that is in use there whole", async () => {
    const box = new Sandbox()
    const home = box.path('home')
    Object.assign(box.env, {
      SUBGRAD_LIBRARY: '',
      SUBGRAD_DATA: '',
      HOME: home,
      XDG_DATA_HOME: home,
      LOCALAPPDATA: home,
    })
    const before = await box.json('run', box.write('small.json', SMALL), '--no-reference')
    const [library] = globSync('home/**/library.sqlite', { cwd: box.folder })
    const held = box.open(library)
    // As on macOS, where the packaged app's folder differs only in case.
    box.env.USER_DATA = box.path(dirname(library)).replace(/subgrad(?!-)/, 'Subgrad')

    const { seen } = await drive(box)
    expect(seen.lockedFolder).toBe(`${box.path(dirname(library))}-window`)
    expect(globSync('home/**/*.sqlite', { cwd: box.folder })).toEqual([library])
    expect(held.runs.list().runs.map(({ id }) => id)).toEqual([seen.run.id, before.id])
  })

  it('leaves a profile that lies elsewhere where it is', async () => {
    const box = new Sandbox()
    Object.assign(box.env, { USER_DATA: join(box.folder, 'mine'), IS_SECOND_INSTANCE: '1' })
    expect((await drive(box)).seen.lockedFolder).toBe(box.env.USER_DATA)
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

describe('the shell under `subgrad open`', () => {
  /** As electron/cli.js on Windows, where a signal that is passed on kills. */
  const LAUNCHER = `
    import { spawn } from 'node:child_process'
    const child = spawn(process.execPath, ${JSON.stringify(DRIVE)}, { stdio: 'inherit' })
    child.on('close', (status) => process.exit(status ?? 1))
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => child.kill('SIGKILL'))`

  /** In a process group of its own, as a terminal starts it. */
  async function openInMidRun() {
    const box = new Sandbox()
    const launcher = box.path(box.write('cli.mjs', LAUNCHER))
    const env = { ...box.env, SUBGRAD_ELECTRON: launcher, DISPLAY: 'stand-in', SSH_CONNECTION: '', ENDING: 'wait' }
    const child = spawn(process.execPath, [builtCli, 'open'], { cwd: box.folder, env, detached: true })
    onTestFinished(() => void child.kill('SIGKILL'))
    const output = { stdout: '' }
    child.stdout.on('data', (text) => (output.stdout += text))
    await processIn(output)
    return { box, child }
  }

  it.runIf(HAS_SIGNALS).each([
    ['SIGINT', 130],
    ['SIGHUP', 129],
  ] as const)('saves the run when the terminal sends %s to every process', async (signal, status) => {
    const { box, child } = await openInMidRun()
    process.kill(-child.pid!, signal)
    // npm passes it on as well.
    child.kill(signal)
    expect(await once(child, 'close')).toEqual([status, null])
    expect(readdirSync(box.folder).sort()).toEqual(['cli.mjs', 'library.sqlite', 'seen.json'])
    expect(await box.json('list')).toMatchObject([{ status: 'stopped' }])
  })

  it('saves the run when the command is killed outright', async () => {
    const { box, child } = await openInMidRun()
    child.kill('SIGKILL')
    await until(() => existsSync(box.path('seen.json')))
    expect(await box.json('list')).toMatchObject([{ status: 'stopped' }])
  })
})
