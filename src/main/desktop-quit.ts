// Every way in which the desktop app is asked to end. Each stops and saves the runs that are going.
import { app, powerMonitor, type Event } from 'electron'
import { SIGNALS } from './cli/exit'
import type { Workbench } from './services/workbench'
import { onQuitRequest } from './window-signal'

let hasBegunToQuit = false

export const isQuitting = (): boolean => hasBegunToQuit

const quit = (): void => app.quit()

export function quitWhenAsked(): void {
  app.on('before-quit', () => (hasBegunToQuit = true))
  onQuitRequest(quit)
}

/** Only once the app is ready. */
export function saveBeforeQuitting(workbench: Workbench): void {
  const saveAndExit = (event?: Event): void => {
    event?.preventDefault()
    hasBegunToQuit = true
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
