// As much of Electron as the shell uses, with the rules that the real one enforces. `seen` is what the shell did.
import { EventEmitter } from 'node:events'

export const seen = { schemes: [], windows: [], errorBoxes: [], handlers: {} }

const ready = Promise.withResolvers()
let isReady = false

/** Electron becomes ready only after its main module has been evaluated. */
export function becomeReady() {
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
  requestSingleInstanceLock: () => !process.env.IS_SECOND_INSTANCE,
  quit: () => emitPreventable(app, 'will-quit') || app.exit(0),
  exit: (status) => process.exit(status),
})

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
    }
  },
}

export const dialog = { showErrorBox: (title, text) => seen.errorBoxes.push(text) }
export const nativeTheme = { shouldUseDarkColors: false }

export class BrowserWindow {
  static getAllWindows = () => seen.windows
  webContents = Object.assign(new EventEmitter(), {
    setWindowOpenHandler: (handler) => (seen.handlers.windowOpen = handler),
  })

  constructor(options) {
    requireReady(true, 'new BrowserWindow')
    this.options = options
    seen.windows.push(this)
  }

  async loadURL(url) {
    this.url = url
    this.policy = (await seen.handlers.app(new Request(url))).headers.get('Content-Security-Policy')
    setImmediate(() => app.emit('loaded', this))
  }

  isMinimized = () => false
  focus = () => (this.wasFocused = true)
}
