// Loads the built shell on the stand-in, uses it, starts a run, and writes what it saw to seen.json.
// ENDING says what follows: `quit`, one of SESSION_ENDS, or `wait` for an end from outside.
import { once } from 'node:events'
import { writeFileSync } from 'node:fs'
import { registerHooks } from 'node:module'
import { pathToFileURL } from 'node:url'
import { app, becomeReady, emitPreventable, seen, SESSION_ENDS } from './electron.js'

const [shell, experiment] = process.argv.slice(2)
const standIn = new URL('electron.js', import.meta.url).href
registerHooks({ resolve: (name, context, next) => next(name === 'electron' ? standIn : name, context) })

const answers = {}
process.on('exit', () => writeFileSync('seen.json', JSON.stringify({ ...seen, ...answers })))

await import(pathToFileURL(shell).href)
becomeReady()
const [window] = await once(app, 'loaded')

const { app: handle, windowOpen, permissionRequest, permissionCheck } = seen.handlers
const permissions = ['clipboard-sanitized-write', 'clipboard-read', 'media', 'openExternal']
answers.granted = []
for (const name of permissions) permissionRequest(null, name, (isGranted) => isGranted && answers.granted.push(name))
answers.allowed = permissions.filter((name) => permissionCheck(null, name))
answers.newWindow = windowOpen({ url: window.url })
answers.navigable = [
  `${window.url}#/history`,
  'app://workbench.invalid/',
  'https://site.invalid/',
  'file:///dropped.csv',
].filter((url) => !emitPreventable(window.webContents, 'will-navigate', { url }))
app.emit('second-instance')

const body = `{"draft": {"experiment": ${experiment}, "files": {}}}`
answers.run = await (await handle(new Request(`${window.url}api/call/startRun`, { method: 'POST', body }))).json()

const endings = { ...SESSION_ENDS, quit: app.quit, wait: () => console.log(`Running in process ${process.pid}.`) }
endings[process.env.ENDING ?? 'quit'](window)
