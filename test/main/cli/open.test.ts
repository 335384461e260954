import { readdirSync } from 'node:fs'
import { setTimeout as sleep } from 'node:timers/promises'
import { describe, expect, it } from 'vitest'
import { hasDisplay } from '@main/cli/launch-window'
import { WINDOW_IS_OPEN } from '@main/window-signal'
import { HAS_SIGNALS, Sandbox, until, type Started } from '../../support/sandbox'
import { ENDLESS } from '../samples'

const addressOf = ({ output }: Started) => until(() => /http:\/\/\S+/.exec(output.stdout)?.[0])

/** With `script` in the place of Electron, and no browser to open. */
function withElectron(script: string) {
  const box = new Sandbox()
  const launcher = box.path(box.write('electron.mjs', script))
  Object.assign(box.env, {
    SUBGRAD_ELECTRON: launcher,
    DISPLAY: 'stand-in',
    SSH_CONNECTION: undefined,
    BROWSER: 'none',
  })
  return box
}

describe('subgrad open', () => {
  it('hands the library to the window, and ends with it', async () => {
    const box = withElectron(`console.log('${WINDOW_IS_OPEN}\\n' + process.env.SUBGRAD_LIBRARY)`)
    expect(await box.text('--library', 'mine.sqlite')).toBe(`${WINDOW_IS_OPEN}\n${box.path('mine.sqlite')}\n`)
  })

  it('says in one line why there is no window, and serves the browser version', async () => {
    const box = withElectron(
      "console.error('[1:FATAL] The SUID sandbox helper binary\\nis not configured'); process.exit(1)",
    )
    const started = box.start('open')
    const about = await fetch(`${await addressOf(started)}api/call/about`, { method: 'POST', body: '{}' })
    expect(await about.json()).toHaveProperty('version')
    expect(started.output.stderr).toMatch(/^[^\n]*cannot open[^\n]*sandbox[^\n]*\n$/)
  })

  it('does not turn to the browser when an open window crashes', async () => {
    const { status, stdout } = await withElectron(`console.log('${WINDOW_IS_OPEN}'); process.exitCode = 9`).run()
    expect({ status, stdout }).toEqual({ status: 1, stdout: `${WINDOW_IS_OPEN}\n` })
  })

  it.runIf(HAS_SIGNALS)('ends on Ctrl-C while Electron is being downloaded', async () => {
    const box = withElectron(`
      import { spawnSync } from 'node:child_process'
      const download = "console.log('Downloading'); setTimeout(() => console.log('outlived'), 60_000)"
      spawnSync(process.execPath, ['-e', download], { stdio: 'inherit' })`)
    const { child, output, ended } = box.start('open')
    await until(() => output.stdout)
    child.kill('SIGINT')
    expect(await ended).toEqual({ status: 130, stdout: 'Downloading\n', stderr: '' })
    expect(readdirSync(box.folder)).toEqual(['electron.mjs'])
  })

  it.runIf(HAS_SIGNALS)('waits for the window after one Ctrl-C, and ends it after a second', async () => {
    const box = withElectron(`
      import { appendFileSync } from 'node:fs'
      import { connect } from 'node:net'
      connect(process.env.SUBGRAD_QUIT_CHANNEL, () => console.log('connected')).resume().on('close', () => {
        setInterval(() => appendFileSync('beats', '.'), 10)
        setTimeout(() => console.log('stuck'), 1100)
        setTimeout(process.exit, 60_000)
      })`)
    const { child, output, ended } = box.start('open')
    for (const line of ['connected', 'stuck']) {
      await until(() => output.stdout.includes(line))
      child.kill('SIGINT')
    }
    expect((await ended).status).toBe(130)
    await sleep(100)
    const beats = box.read('beats')
    await sleep(100)
    expect(box.read('beats')).toBe(beats)
  })

  it.runIf(HAS_SIGNALS)('saves its runs and clears up after Ctrl-C', async () => {
    const box = new Sandbox()
    const started = box.start('open', '--no-open')
    const address = await addressOf(started)
    await fetch(`${address}api/events`)
    const body = JSON.stringify({ draft: { experiment: ENDLESS, files: {} } })
    await fetch(`${address}api/call/startRun`, { method: 'POST', body })
    started.child.kill('SIGINT')
    expect(await started.ended).toMatchObject({ status: 130, stderr: '' })
    expect(readdirSync(box.folder)).toEqual(['library.sqlite'])
    expect(await box.json('list')).toMatchObject([{ status: 'stopped' }])
  })

  it.each([
    ['linux', {}, false],
    ['linux', { WAYLAND_DISPLAY: 'wayland-0' }, true],
    ['darwin', {}, true],
    ['win32', { SSH_CONNECTION: 'set' }, false],
  ] as const)('knows whether %s with %j has a display', (platform, env, expected) => {
    expect(hasDisplay({ platform, env })).toBe(expected)
  })
})
