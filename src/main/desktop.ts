import { mkdirSync } from 'node:fs'
import { app, BrowserWindow, dialog, nativeTheme, powerMonitor, protocol, session, type Event } from 'electron'
import { createHandler } from './api/app'
import { SIGNALS } from './cli/exit'
import { describeError } from './failure'
import { defaultDataFolder } from './paths'
import { Workbench } from './services/workbench'
import { onQuitRequest, WINDOW_IS_OPEN } from './window-signal'

const HOME = 'app://workbench/'
const CLIPBOARD_WRITE = 'clipboard-sanitized-write'

let isQuitting = false

const quit = (): void => app.quit()

async function showWindow(): Promise<void> {
  if (isQuitting) return
  const [open] = BrowserWindow.getAllWindows()
  if (open?.isMinimized()) open.restore()
  if (open) return open.focus()
  const backgroundColor = nativeTheme.shouldUseDarkColors ? '#13161c' : '#f5f6f8'
  const window = new BrowserWindow({
    width: 1360,
    height: 860,
    minWidth: 900,
    minHeight: 600,
    backgroundColor,
    webPreferences: { spellcheck: false },
  })
  window.webContents.setWindowOpenHandler(() => ({ action: 'deny' }))
  window.webContents.on('will-navigate', (event) => {
    if (!event.url.startsWith(HOME)) event.preventDefault()
  })
  await window.loadURL(HOME)
}

/** However the app is asked to end, the runs that are going are stopped and saved first. */
function saveBeforeQuitting(workbench: Workbench): void {
  const saveAndExit = (event?: Event): void => {
    event?.preventDefault()
    isQuitting = true
    void workbench.close().finally(() => app.exit(0))
  }
  app.on('will-quit', saveAndExit)

  // These replace Electron's own handlers, which are in place by now and serve once: a second signal would kill.
  for (const signal of SIGNALS) process.on(signal, quit)

  // Linux and macOS wait for an app that prevents this event, which Electron's types leave out.
  powerMonitor.on('shutdown', saveAndExit)

  // At a logout Windows tells only the windows, and waits only while one is open.
  app.on('browser-window-created', (_, window) => {
    window.on('query-session-end', saveAndExit)
    // Too late to prevent. Electron ends at once after this event, unless it is quitting.
    window.on('session-end', () => {
      saveAndExit()
      quit()
    })
  })
}

async function start(): Promise<void> {
  if (isQuitting) return
  const workbench = new Workbench()
  saveBeforeQuitting(workbench)
  protocol.handle('app', createHandler(workbench))
  session.defaultSession.setPermissionRequestHandler((_, permission, grant) => grant(permission === CLIPBOARD_WRITE))
  session.defaultSession.setPermissionCheckHandler((_, permission) => permission === CLIPBOARD_WRITE)
  // The session downloads a dictionary for each of its languages, even if no window checks spelling.
  session.defaultSession.setSpellCheckerEnabled(false)
  session.defaultSession.setSpellCheckerLanguages([])
  app.on('second-instance', () => showWindow().catch(fail))
  app.on('activate', () => showWindow().catch(fail))
  await showWindow()
  console.log(WINDOW_IS_OPEN)
}

function fail(error: unknown): void {
  // A page that is closed while it loads fails to load.
  if (isQuitting) return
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

app.on('before-quit', () => (isQuitting = true))

// The single-instance lock lies in the profile.
keepProfileApart()

if (app.requestSingleInstanceLock()) {
  onQuitRequest(quit)
  // A top-level await of whenReady would never return.
  app.whenReady().then(start).catch(fail)
} else app.quit()
