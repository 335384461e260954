import { join, resolve } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import envPaths from 'env-paths'
import { version } from '../../package.json'

// This module lies two folders below the package's root, both as src/main/paths.ts and built into out/main.
export const packageFolder = fileURLToPath(new URL('../..', import.meta.url))

/** Workers cannot run from source, so tests of the source use those of a build. */
export const buildFolder = import.meta.url.endsWith('.ts')
  ? resolve(packageFolder, process.env.SUBGRAD_BUILD ?? 'out')
  : fileURLToPath(new URL('..', import.meta.url))

export const VERSION: string = version
export const examplesFolder = join(packageFolder, 'examples')
export const pageFolder = join(buildFolder, 'renderer')

const WORKERS = { 'run-worker': 'run-worker.cjs', 'sum-worker': 'sum-worker.js' }

export const workerUrl = (name: keyof typeof WORKERS): URL => pathToFileURL(join(buildFolder, 'main', WORKERS[name]))

export const defaultDataFolder = (): string => envPaths('subgrad', { suffix: '' }).data

export const dataFolder = (): string => resolve(process.env.SUBGRAD_DATA || defaultDataFolder())

/** The library that the user named, by `--library` or else by `SUBGRAD_LIBRARY`. */
export const namedLibrary = (option?: string): string | undefined => option || process.env.SUBGRAD_LIBRARY || undefined

export const libraryPath = (option?: string): string =>
  resolve(namedLibrary(option) ?? join(dataFolder(), 'library.sqlite'))
