// As much of Electron as the shell uses, with the rules that the real one enforces. `seen` is what the shell did.
import { EventEmitter } from 'node:events'
import { existsSync } from 'node:fs'

export const seen = {
  schemes: [],
  windows: [],
  errorBoxes: [],
  handlers: {},
  spelling: { isEnabled: true, languages: ['en-US'] },
}

const ready = Promise.withResolvers()
let isReady = false
let isQuitting = false
const paths = { userData: process.env.USER_DATA ?? 'profile' }

/** Electron becomes ready only after its main module has been evaluated. */
export function becomeReady() {
  // Its handlers serve once, and a second signal kills.
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.once(signal, app.quit)
  isReady = true
  ready.resolve()
}

function requireReady(wanted, what) {
  if (isReady !== wanted) throw new Error(`${what} must be called ${wanted ? 'after' : 'before'} the app is ready`)
}

/** Whether a listener prevented the default. */
export function emitPreventable(emitter, name, details = {}) {
  let isPrevented = false
  emitter.emit(name, { ...details, preventDefault: () => (isPrevented = true) })
  return isPrevented
}

export const app = Object.assign(new EventEmitter(), {
  whenReady: () => ready.promise,
  getPath: (name) => paths[name],
  setPath(name, path) {
    requireReady(false, 'setPath')
    if (!existsSync(path)) throw new Error(`${path} does not exist`)
    paths[name] = path
  },
  requestSingleInstanceLock() {
    seen.lockedFolder = paths.userData
    return !process.env.IS_SECOND_INSTANCE
  },
  quit() {
    isQuitting = true
    app.emit('before-quit')
    // The windows take a moment to close.
    setImmediate(() => emitPreventable(app, 'will-quit') || app.exit(0))
  },
  exit: (status) => process.exit(status),
})

export const powerMonitor = new EventEmitter()

/** How each system ends a session. None emits `will-quit`, and each kills an app that does not ask it to wait. */
export const SESSION_ENDS = {
  shutdown: () => emitPreventable(powerMonitor, 'shutdown') || process.exit(9),
  'query-session-end': (window) => emitPreventable(window, 'query-session-end') || process.exit(9),
  'session-end'(window) {
    window.emit('session-end')
    if (!isQuitting) process.exit(9)
  },
}

export const protocol = {
  registerSchemesAsPrivileged(schemes) {
    requireReady(false, 'registerSchemesAsPrivileged')
    seen.schemes = schemes
  },
  handle(scheme, handler) {
    requireReady(true, 'protocol.handle')
    seen.handlers[scheme] = handler
  },
}

export const session = {
  get defaultSession() {
    requireReady(true, 'session.defaultSession')
    return {
      setPermissionRequestHandler: (handler) => (seen.handlers.permissionRequest = handler),
      setPermissionCheckHandler: (handler) => (seen.handlers.permissionCheck = handler),
      setSpellCheckerEnabled: (isEnabled) => (seen.spelling.isEnabled = isEnabled),
      setSpellCheckerLanguages: (languages) => (seen.spelling.languages = languages),
    }
  },
}

export const dialog = { showErrorBox: (title, text) => seen.errorBoxes.push(text) }
export const nativeTheme = { shouldUseDarkColors: false }

export class BrowserWindow extends EventEmitter {
  static getAllWindows = () => seen.windows
  webContents = Object.assign(new EventEmitter(), {
    setWindowOpenHandler: (handler) => (seen.handlers.windowOpen = handler),
  })

  constructor(options) {
    super()
    requireReady(true, 'new BrowserWindow')
    this.options = options
    seen.windows.push(this)
    app.emit('browser-window-created', {}, this)
  }

  async loadURL(url) {
    this.url = url
    if (process.env.QUITS_WHILE_LOADING) {
      app.quit()
      throw new Error('ERR_FAILED (-2) loading the page')
    }
    this.policy = (await seen.handlers.app(new Request(url))).headers.get('Content-Security-Policy')
    setImmediate(() => app.emit('loaded', this))
  }

  isMinimized = () => false
  focus = () => (this.wasFocused = true)
}
