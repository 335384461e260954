import { namedLibrary } from '../../paths'
import { stopOnInterrupt } from '../exit'
import type { CommonFlags } from '../flags'
import { hasDisplay, runWindow } from '../launch-window'
import { print, printJson, warn } from '../print/output'

interface OpenFlags extends CommonFlags {
  browser?: boolean
  /** False for `--no-open`. */
  open: boolean
  port?: number
}

async function openBrowser(address: string): Promise<void> {
  const failed = (): void => warn('No browser could be opened. Paste the address into one.')
  const { default: open } = await import('open')
  await open(address).then((child) => child.on('error', failed), failed)
}

/** Serves until it is interrupted. */
async function serve(flags: OpenFlags): Promise<void> {
  const [{ Workbench }, { createHandler }, { serveOnLoopback }] = await Promise.all([
    import('../../services/workbench'),
    import('../../api/app'),
    import('../../browser'),
  ])
  const workbench = new Workbench(flags.library)
  try {
    const { address, close } = await serveOnLoopback(createHandler(workbench), flags.port)
    const interrupted = new Promise<void>(stopOnInterrupt)
    if (flags.json) printJson({ address, library: workbench.libraries.named().path })
    else print(`The workbench is at ${address}`, 'Ctrl-C stops it.')
    if (flags.open && hasDisplay() && process.env.BROWSER !== 'none') void openBrowser(address)
    await interrupted
    await close()
  } finally {
    await workbench.close()
  }
}

export default async function open(flags: OpenFlags): Promise<void> {
  if (flags.browser || !flags.open || flags.port || flags.json) return serve(flags)
  const obstacle = await runWindow(namedLibrary(flags.library))
  if (!obstacle) return
  warn(`The window cannot open (${obstacle}), so the workbench is served to a browser.`)
  await serve(flags)
}
