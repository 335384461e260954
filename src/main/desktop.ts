import { mkdirSync } from 'node:fs'
import { app, BrowserWindow, dialog, nativeTheme, protocol, session } from 'electron'
import { createHandler } from './api/app'
import { isQuitting, quitWhenAsked, saveBeforeQuitting } from './desktop-quit'
import { describeError } from './failure'
import { defaultDataFolder } from './paths'
import { Workbench } from './services/workbench'
import { WINDOW_IS_OPEN } from './window-signal'

const HOME = 'app://workbench/'
const CLIPBOARD_WRITE = 'clipboard-sanitized-write'

async function showWindow(): Promise<void> {
  if (isQuitting()) return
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
  if (isQuitting()) return
  const workbench = new Workbench()
  saveBeforeQuitting(workbench)
  protocol.handle('app', createHandler(workbench))
  session.defaultSession.setPermissionRequestHandler((_, permission, grant) => grant(permission === CLIPBOARD_WRITE))
  session.defaultSession.setPermissionCheckHandler((_, permission) => permission === CLIPBOARD_WRITE)
  app.on('second-instance', () => showWindow().catch(fail))
  app.on('activate', () => showWindow().catch(fail))
  await showWindow()
  console.log(WINDOW_IS_OPEN)
}

function fail(error: unknown): void {
  // A page that is closed while it loads fails to load.
  if (isQuitting()) return
  dialog.showErrorBox('Subgrad could not start', describeError(error))
  app.exit(1)
}

/**
 * On macOS, Electron's folder for its caches is by default the one that holds the libraries, and clearing the first
 * would delete the second. Electron's files move, since a library cannot be moved safely while anything has it open.
 */
function keepProfileApart(): void {
  const profile = app.getPath('userData')
  // The packaged app's name has a capital, which the file system takes no notice of.
  if (profile.toLowerCase() !== defaultDataFolder().toLowerCase()) return
  const apart = `${defaultDataFolder()}-window`
  mkdirSync(apart, { recursive: true })
  app.setPath('userData', apart)
}

// Only possible before the app is ready.
protocol.registerSchemesAsPrivileged([
  { scheme: 'app', privileges: { standard: true, secure: true, supportFetchAPI: true } },
])

// On macOS an app outlives its windows, and its runs go on.
app.on('window-all-closed', () => process.platform === 'darwin' || app.quit())

// The single-instance lock lies in the profile.
keepProfileApart()

if (app.requestSingleInstanceLock()) {
  quitWhenAsked()
  // A top-level await of whenReady would never return.
  app.whenReady().then(start).catch(fail)
} else app.quit()
