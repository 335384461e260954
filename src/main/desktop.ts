import { app, BrowserWindow, dialog, nativeTheme, protocol, session } from 'electron'
import { createHandler } from './api/app'
import { describeError } from './failure'
import { Workbench } from './services/workbench'
import { WINDOW_IS_OPEN } from './window-signal'

const HOME = 'app://workbench/'
const CLIPBOARD_WRITE = 'clipboard-sanitized-write'

let workbench: Workbench | undefined

async function showWindow(): Promise<void> {
  const [open] = BrowserWindow.getAllWindows()
  if (open?.isMinimized()) open.restore()
  if (open) return open.focus()
  const backgroundColor = nativeTheme.shouldUseDarkColors ? '#13161c' : '#f5f6f8'
  const window = new BrowserWindow({ width: 1360, height: 860, minWidth: 900, minHeight: 600, backgroundColor })
  window.webContents.setWindowOpenHandler(() => ({ action: 'deny' }))
  window.webContents.on('will-navigate', (event) => {
    if (!event.url.startsWith(HOME)) event.preventDefault()
  })
  await window.loadURL(HOME)
}

async function start(): Promise<void> {
  workbench = new Workbench()
  protocol.handle('app', createHandler(workbench))
  session.defaultSession.setPermissionRequestHandler((_, permission, grant) => grant(permission === CLIPBOARD_WRITE))
  session.defaultSession.setPermissionCheckHandler((_, permission) => permission === CLIPBOARD_WRITE)
  app.on('second-instance', () => showWindow().catch(fail))
  app.on('activate', () => showWindow().catch(fail))
  await showWindow()
  console.log(WINDOW_IS_OPEN)
}

function fail(error: unknown): void {
  dialog.showErrorBox('Subgrad could not start', describeError(error))
  app.exit(1)
}

// Only possible before the app is ready.
protocol.registerSchemesAsPrivileged([
  { scheme: 'app', privileges: { standard: true, secure: true, supportFetchAPI: true } },
])

// On macOS an app outlives its windows, and its runs go on.
app.on('window-all-closed', () => process.platform === 'darwin' || app.quit())

// Runs that are going are stopped and saved first.
app.on('will-quit', (event) => {
  event.preventDefault()
  void Promise.resolve(workbench?.close()).finally(() => app.exit(0))
})

// A top-level await of whenReady would never return.
if (app.requestSingleInstanceLock()) app.whenReady().then(start).catch(fail)
else app.quit()
