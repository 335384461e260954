import { describe, expect, it } from 'vitest'
import { sha256 } from '@main/library/identity'
import type { Library } from '@main/library/library'
import { packSnapshot } from '@main/library/snapshots'
import { Sandbox } from '../../support/sandbox'
import { SMALL } from '../samples'

/** Stores runs like a real one, but for their names and best values. */
async function libraryWith(bests: Record<string, number>) {
  const box = new Sandbox()
  const { id } = await box.json('run', box.write('e.json', SMALL), '--library', 'model.sqlite')
  const { result, checkpoints } = box.open('model.sqlite').runs.detail(id)
  const library = box.open()
  for (const [name, best] of Object.entries(bests)) {
    const observed = { ...result!.observed, best, mean: best }
    const certificate = { lower: 0, upper: best }
    const draft = { experiment: { ...SMALL, name }, files: {} }
    library.runs.create({ id: name, kind: 'run', draft, fingerprint: name, owner: 'test' })
    const snapshot = {
      outcome: { ...result!, name, observed, certificate },
      checkpoints: [{ ...checkpoints[0], observed }],
    }
    library.runs.save(name, packSnapshot(snapshot), { status: 'finished', settled: true })
  }
  return { box, library }
}

const namesOf = (library: Library, query = {}) => library.runs.list(query).runs.map(({ name }) => name)

it('knows a solve that release 0.1.0 stored, which has only the reason for its method', async () => {
  const box = new Sandbox()
  const file = box.write('e.json', SMALL)
  const [solve, run] = [await box.json('solve', file), await box.json('run', file)]
  expect([solve.task, run.task]).toEqual(['solve', undefined])
  const { runs } = box.open()
  const { result, checkpoints } = runs.detail(solve.id)
  runs.create({ id: 'old', kind: 'run', draft: { experiment: SMALL, files: {} }, fingerprint: 'old', owner: 'test' })
  const old = packSnapshot({ outcome: { ...result!, task: undefined }, checkpoints })
  runs.save('old', old, { status: 'finished', settled: true })
  expect(['old', run.id].map((id) => runs.detail(id).result!.task)).toEqual(['solve', undefined])
})

describe('the history', () => {
  it('keeps NaN and infinity, and never ranks them first', async () => {
    const bests = { nan: NaN, two: 2, low: -Infinity, one: 1, high: Infinity }
    const { box, library } = await libraryWith(bests)
    for (const [id, best] of Object.entries(bests)) {
      const { summary, result, checkpoints } = library.runs.detail(id)
      expect([summary.best, result!.observed.best, checkpoints[0].observed.best]).toEqual([best, best, best])
    }
    for (const sort of ['best', 'gap', 'certifiedGap']) {
      expect(namesOf(library, { sort, limit: 2 })).toEqual(['one', 'two'])
      expect(namesOf(library, { sort, descending: true, limit: 2 })).toEqual(['two', 'one'])
    }
    expect((await box.json('show', 'nan')).observed.best).toBe('NaN')
    expect(library.connection.value('SELECT min(best) FROM results')).toBe(1)
  })

  it('searches for text as it is typed, and pages', async () => {
    const { library } = await libraryWith({ '100% Ωmega': 1, "it's; DROP TABLE runs": 2, plain_one: 3 })
    library.runs.annotate('plain_one', { tags: [' a ', 'a', ''], notes: 'Worth a look' })
    expect(namesOf(library, { search: '% ωMEGA' })).toEqual(['100% Ωmega'])
    expect(namesOf(library, { search: "'s;" })).toHaveLength(1)
    expect(namesOf(library, { search: '_' })).toEqual(['plain_one'])
    expect(library.runs.list({ search: 'look', tag: 'a' })).toMatchObject({ total: 1, tags: ['a'] })
    expect(library.runs.list({ sort: 'best', offset: 1, limit: 1 })).toMatchObject({ total: 3, runs: [{ best: 2 }] })
  })

  it('finds a run by the start of its id, unless several fit', async () => {
    const { library } = await libraryWith({ abc: 1, abd: 2 })
    expect(library.runs.find('abd')).toBe('abd')
    expect(() => library.runs.find('ab')).toThrow(/abc, abd/)
  })

  it('undoes a deletion, and clears it away after a month', async () => {
    const { box, library } = await libraryWith({ old: 1, recent: 2 })
    library.trash.put(['old', 'recent'])
    expect(namesOf(library)).toEqual([])
    library.connection.run("UPDATE runs SET deleted_at = '2001-01-01' WHERE id = 'old'")
    box.open().trash.restore(['old', 'recent'])
    expect(namesOf(library)).toEqual(['recent'])
  })
})

describe('data files', () => {
  const content = [Buffer.from('one'), Buffer.from('two')]
  const hash = sha256('onetwo')

  it('are not taken for stored until they are whole and right', async () => {
    const { files } = new Sandbox().open()
    await expect(files.store(hash, 'a.csv', () => [...content, Buffer.from('more')])).rejects.toThrow(/a\.csv changed/)
    expect(files.has(hash)).toBe(false)
    await files.store(hash, 'a.csv', () => content)
    expect([...files.chunks(hash)]).toEqual(content)
  })

  it('are cleared away only when nothing names them', async () => {
    const { files, problems, connection } = new Sandbox().open()
    await files.store(hash, 'a.csv', () => content)
    connection.run("UPDATE files SET used_at = '2001-01-01'")
    problems.save('problem', { experiment: SMALL, files: { 'a.csv': hash } })
    files.removeUnused()
    expect(files.has(hash)).toBe(true)
    problems.remove('problem')
    files.removeUnused()
    expect(connection.value('SELECT count(*) FROM file_chunks')).toBe(0)
  })
})
