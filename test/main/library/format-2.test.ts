// The archive holds a library that release 0.1.0 wrote, and what that release said of it. It has a run that sweeps reuse,
// sweeps that overlap, one with a refused point, one that was stopped, one on a table whose runs are deleted, a saved
// problem and a draft. It is never recorded again.
import { chmodSync, readFileSync } from 'node:fs'
import { strFromU8, unzipSync } from 'fflate'
import { describe, expect, it, onTestFinished, vi } from 'vitest'
import { exportLibrary, importLibrary } from '@main/services/transfer'
import { publicJson } from '@shared/base/json'
import { Sandbox } from '../../support/sandbox'

const archive = unzipSync(readFileSync(new URL('../../fixtures/library-format-2.zip', import.meta.url)))
const printed = JSON.parse(strFromU8(archive['printed.json']))
const asPrinted = (value: unknown) => JSON.parse(publicJson(value))
const idOf = (name: string): string => printed.sweeps.find((sweep) => sweep.name === name).id

function opened() {
  const box = new Sandbox()
  box.write('library.sqlite', archive['library.sqlite'])
  expect(readFileSync(box.libraryPath).readUInt32BE(60)).toBe(2)
  // Past 30 days, what it has deleted would be removed on opening.
  vi.setSystemTime(printed.list[0].createdAt)
  onTestFinished(() => void vi.useRealTimers())
  return { box, library: box.open() }
}

describe('a library of format 2', () => {
  it('keeps its runs, its results, its views, its saved problem, its draft and its theme', () => {
    const { runs, connection, problems, drafts, preferences } = opened().library
    // The release gave no sweep for a run that sweeps had only reused.
    const list = printed.list.map((run) => ({ ...run, sweepId: run.sweepId ?? idOf('Narrow') }))
    expect(asPrinted(runs.list().runs)).toMatchObject(list)
    for (const { id } of list) expect(asPrinted(runs.result(id))).toMatchObject(printed.results[id])
    expect(connection.all('SELECT sweep_id, position, point, id, certified_gap FROM sweep_results')).toEqual(
      printed.points,
    )
    expect(problems.list()).toMatchObject([{ name: 'Saved' }])
    expect(drafts.open()?.state).toMatchObject({ changed: true, draft: { experiment: { name: 'Draft' } } })
    expect(preferences.get('theme')).toBe('dark')
    expect(connection.all('PRAGMA foreign_key_check')).toEqual([])
  })

  it("gives each sweep, in the History and in an import too, the runs that the sweep's page showed", async () => {
    const { box, library } = opened()
    const copy = box.open('copy.sqlite')
    await importLibrary({ name: 'old', path: box.path(box.write('old.sqlite', archive['library.sqlite'])) }, copy)
    for (const each of [library, copy]) {
      const { rows } = each.history({})
      for (const { runs, ...sweep } of printed.sweeps.filter(({ name }) => name !== 'Private')) {
        expect(each.sweeps.detail(sweep.id).runs.map(({ run }) => run.id)).toEqual(runs)
        expect(rows.find((row) => 'sweep' in row && row.sweep.id === sweep.id)).toMatchObject({
          sweep,
          count: runs.length,
        })
      }
      expect(rows.filter((row) => 'name' in row)).toMatchObject([{ name: 'Alone' }])
      expect(['Narrow', 'Stopped'].map((name) => each.sweeps.summary(idOf(name)).tags)).toEqual([['paper'], ['long']])
    }
  })

  // Root may write to any file.
  it.skipIf(process.getuid?.() === 0)('is read, and left as it is, where it cannot be written', () => {
    const box = new Sandbox()
    chmodSync(box.path(box.write('library.sqlite', archive['library.sqlite'])), 0o444)
    const { runs, trash } = box.open()
    expect(runs.list().total).toBe(printed.list.length)
    expect(() => trash.put([idOf('Wide')])).toThrow(/read-only/)
    expect(readFileSync(box.libraryPath).equals(archive['library.sqlite'])).toBe(true)
  })

  it('no longer exports the data of a sweep whose runs it had deleted, and can restore that sweep', async () => {
    const { box, library } = opened()
    await exportLibrary(library, box.path('export.sqlite'))
    expect([box.libraryPath, box.path('export.sqlite')].map((path) => readFileSync(path).includes('31415926'))).toEqual(
      [true, false],
    )
    expect(library.trash.restore([idOf('Private')]).runs).toHaveLength(2)
    expect(library.sweeps.summary(idOf('Private'))).toMatchObject({ done: 2, runCount: 2 })
  })
})
