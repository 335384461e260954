import { existsSync, readdirSync } from 'node:fs'
import { readFile } from 'node:fs/promises'
import { join, relative, sep } from 'node:path'
import type { Handler } from 'hono'
import { getMimeType } from 'hono/utils/mime'

/** The widgets, the editor and KaTeX all write styles into the page. No script may be. */
export const CONTENT_POLICY = [
  "default-src 'none'",
  "script-src 'self'",
  "connect-src 'self'",
  "style-src 'self' 'unsafe-inline'",
  "img-src 'self' data: blob:",
  "font-src 'self' data:",
  "base-uri 'none'",
  "form-action 'none'",
  "frame-ancestors 'none'",
].join('; ')

/** Address → file. A request's path can hold backslashes and dots, so it is looked up and never joined to a folder. */
function mapFiles(folder: string): Map<string, string> {
  const entries = existsSync(folder) ? readdirSync(folder, { recursive: true, withFileTypes: true }) : []
  const paths = entries.filter((entry) => entry.isFile()).map((entry) => join(entry.parentPath, entry.name))
  return new Map(paths.map((path) => [`/${relative(folder, path).split(sep).join('/')}`, path]))
}

/** Serves the built page from `folder`. */
export function servePage(folder: string): Handler {
  const files = mapFiles(folder)
  return async (context) => {
    const { path: address } = context.req
    const path = files.get(address === '/' ? '/index.html' : address)
    if (!path) return address === '/' ? context.text('The page is not built. Run npm start.', 404) : context.notFound()
    return context.body(await readFile(path), 200, {
      'Content-Type': getMimeType(path) ?? 'application/octet-stream',
      // The names of assets change with their contents.
      'Cache-Control': address.startsWith('/assets/') ? 'max-age=31536000, immutable' : 'no-store',
    })
  }
}
