// What passes between `subgrad open` and the desktop shell that it starts.
import { randomBytes } from 'node:crypto'
import { once } from 'node:events'
import { connect, createServer, type Socket } from 'node:net'
import { tmpdir } from 'node:os'
import { join } from 'node:path'

/** The line that the desktop shell prints once its page has loaded. Without it, `subgrad open` turns to the browser. */
export const WINDOW_IS_OPEN = 'The workbench is open.'

const ADDRESS_VARIABLE = 'SUBGRAD_QUIT_CHANNEL'

/**
 * A local socket that the shell holds open. Its end is the request to quit, so a launcher that is killed asks too.
 * Nothing simpler serves on Windows, where a signal kills outright and Electron has no standard input.
 */
export interface QuitChannel {
  /** For the shell's environment. */
  env: Record<string, string>
  /** Tells whether a shell had connected. */
  close(): boolean
}

export async function openQuitChannel(): Promise<QuitChannel> {
  const name = `subgrad-${randomBytes(8).toString('hex')}`
  const address = process.platform === 'win32' ? `\\\\.\\pipe\\${name}` : join(tmpdir(), name)
  let shell: Socket | undefined
  const server = createServer((socket) => {
    shell = socket.on('error', () => socket.destroy())
    // This also removes the socket's file.
    server.close()
  })
  await once(server.listen(address), 'listening')
  return {
    env: { [ADDRESS_VARIABLE]: address },
    close() {
      server.close()
      shell?.destroy()
      return shell !== undefined
    },
  }
}

/** In the shell. An app that was started by its icon has no channel. */
export function onQuitRequest(quit: () => void): void {
  const address = process.env[ADDRESS_VARIABLE]
  if (!address) return
  const socket = connect(address).on('close', quit)
  socket.on('error', () => socket.destroy()).resume()
}
