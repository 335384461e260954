import { existsSync, readdirSync } from 'node:fs'
import { basename, join } from 'node:path'
import type { Libraries } from '@shared/api/contract'
import { Refusal } from '@shared/base/refusal'
import { ifWritable } from '../library/failures'
import { Library } from '../library/library'
import { dataFolder, libraryPath, namedLibrary } from '../paths'

const EXTENSION = '.sqlite'
const LAST_OPENED = 'lastOpenedLibrary'
/** A file name on every system. */
const FILE_NAME = /^(?!(con|prn|aux|nul|com\d|lpt\d)$)[\p{L}\p{N}]([\p{L}\p{N} _()-]{0,78}[\p{L}\p{N})])?$/iu

/** The workbench's libraries. Each stays open, since another tab may show it, or runs may still be writing to it. */
export class OpenLibraries {
  /** The library of the launch, which also keeps the preferences. */
  readonly home: Library
  /** The one that a new tab shows. */
  private latest: Library
  private readonly byName = new Map<string, Library>()
  private readonly opened = new Map<string, Library>()

  /** `named` is the value of `--library`. */
  constructor(named?: string) {
    this.home = this.latest = this.open(libraryPath(named))
    ifWritable(() => this.home.files.removeUnused())
    if (!namedLibrary(named)) this.reopenLast()
  }

  all(): Iterable<Library> {
    return this.opened.values()
  }

  describe({ path }: Library): Libraries {
    const places = this.places()
    const current = [...places].find(([, place]) => place === path)?.[0] ?? path
    return { current, path, names: [...places.keys()].sort((a, b) => a.localeCompare(b)) }
  }

  named(name?: string): Library {
    if (!name) return this.latest
    if (!this.byName.has(name)) {
      const path = this.places().get(name)
      if (!path) throw new Refusal(`There is no library "${name}" in ${dataFolder()}.`)
      this.byName.set(name, this.open(path))
    }
    return this.byName.get(name)!
  }

  switchTo(name: string, create = false): Library {
    this.latest = create ? this.open(this.placeForNew(name)) : this.named(name)
    ifWritable(() => this.home.preferences.set(LAST_OPENED, name))
    return this.latest
  }

  close(): void {
    for (const library of this.opened.values()) library.close()
  }

  private reopenLast(): void {
    const name = this.home.preferences.get(LAST_OPENED)
    try {
      if (typeof name === 'string') this.switchTo(name)
    } catch (error) {
      // It is gone or damaged, and the user hears of that on choosing it.
      if (!(error instanceof Refusal)) throw error
    }
  }

  private open(path: string): Library {
    if (!this.opened.has(path)) this.opened.set(path, new Library(path))
    return this.opened.get(path)!
  }

  /** Name → path, for the libraries in the data folder and the one of the launch. */
  private places(): Map<string, string> {
    const folder = dataFolder()
    const files = existsSync(folder) ? readdirSync(folder).filter((file) => file.endsWith(EXTENSION)) : []
    const places = new Map(files.map((file) => [basename(file, EXTENSION), join(folder, file)]))
    const { path } = this.home
    const name = basename(path, EXTENSION)
    return places.set((places.get(name) ?? path) === path ? name : path, path)
  }

  private placeForNew(name: string): string {
    if (!FILE_NAME.test(name))
      throw new Refusal(`"${name}" cannot name a library. Use up to 80 letters, digits, spaces, hyphens and brackets.`)
    // Some file systems take no notice of case.
    if ([...this.places().keys()].some((known) => known.toLowerCase() === name.toLowerCase()))
      throw new Refusal(`There is a library "${name}" already.`)
    return join(dataFolder(), name + EXTENSION)
  }
}
