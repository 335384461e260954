import { readdirSync, readFileSync } from 'node:fs'
import { pathToFileURL } from 'node:url'
import Database from 'better-sqlite3'
import { parse } from 'csv-parse/sync'
import { describe, expect, it } from 'vitest'
import { decodeJson, encodeJson } from '@shared/base/json'
import { figureColumns, figuresOf } from '@main/library/figures'
import { openDatabase } from '@main/library/open'
import { MIGRATIONS } from '@main/library/schema'
import { Sandbox } from '../../support/sandbox'
import { SMALL } from '../samples'

const FORMAT_1 = readFileSync(new URL('../../fixtures/library-format-1.sqlite', import.meta.url))

function withFixture() {
  const box = new Sandbox()
  box.write('library.sqlite', FORMAT_1)
  return box
}

function query(path: string, sql: string) {
  const database = new Database(path)
  try {
    const statement = database.prepare(sql)
    return statement.reader ? statement.pluck().all() : [statement.run()]
  } finally {
    database.close()
  }
}

const backupsIn = (box: Sandbox) => readdirSync(box.folder).filter((name) => name.endsWith('.backup'))

describe('a library of format 1', () => {
  it('opens with its runs, its sweep, its saved problem and its data', async () => {
    const box = withFixture()
    const runs = await box.json('list', '--sort', 'name')
    expect(runs.map(({ status }) => status)).toEqual(['failed', 'finished', 'finished', 'finished'])
    expect(runs[1]).toMatchObject({ name: 'On a table', tags: ['kept'], notes: 'From format 1' })
    expect(await box.text('show', runs[1].id, '--plot', 'plot.svg')).toMatch(/Theorem 1 guarantees/)
    await box.json('export', runs[1].id, 'again.json')
    const [stored, again] = [await box.json('show', runs[1].id), await box.json('run', 'again.json', '--no-save')]
    expect(again.reference.value).toBeCloseTo(stored.reference.value, 9)
    expect(box.open().sweeps.list()).toMatchObject([{ total: 2, done: 2 }])
    expect(box.open().problems.list()).toHaveLength(1)
  })

  it('gets the figures that its results would be given today', () => {
    const box = withFixture()
    const { connection, runs } = box.open()
    const columns = 'gap, certified_gap, method, format, subgradient_error, projection_error, inexactness_error'
    const results = runs.list().runs.flatMap(({ id }) => runs.detail(id).result ?? [])
    expect(results.length).toBeGreaterThan(2)
    for (const { id, ...outcome } of results) {
      const { applying, asserted, certificate, ...figures } = figuresOf(outcome)
      expect(runs.summary(id)).toMatchObject({
        ...decodeJson<object>(encodeJson(figures)),
        applying,
        asserted,
        certificate,
      })
      expect(figureColumns(figuresOf(outcome))).toMatchObject(
        connection.get<object>(`SELECT ${columns} FROM results WHERE id = ?`, id)!,
      )
    }
  })

  it('keeps every value of its public views, and gives their gap in JSON and CSV too', async () => {
    const box = withFixture()
    const rowsOf = (view: string) => {
      const database = new Database(box.libraryPath)
      const rows = database.prepare<[], Record<string, unknown>>(`SELECT * FROM ${view} ORDER BY id`).all()
      database.close()
      return rows
    }
    const [results, points] = [rowsOf('results'), rowsOf('sweep_results')]
    const listed = await box.json('list')
    expect(query(box.libraryPath, 'PRAGMA user_version')).toEqual([MIGRATIONS.length])
    expect(rowsOf('results')).toMatchObject(results)
    expect(rowsOf('sweep_results')).toMatchObject(points)
    const csv: Record<string, string>[] = parse(await box.text('list', '--csv'), { columns: true, bom: true })
    const finished = rowsOf('results').filter(({ status }) => status === 'finished')
    expect(finished).toHaveLength(3)
    for (const { id, gap, certified_gap, lower, upper } of finished) {
      expect(certified_gap).toBe(Number(upper) - Number(lower))
      expect(listed.find((run) => run.id === id)).toMatchObject({ gap, certifiedGap: certified_gap })
      expect(csv.find((run) => run.id === id)).toMatchObject({ gap: `${gap}`, certified_gap: `${certified_gap}` })
    }
  })

  it('has the public views, which a new library has too', () => {
    const box = withFixture()
    const columns =
      'id name kind created_at made_by status message setting iterations seconds best gap guarantee bound asserted best_gap lower upper tags notes experiment result'
    for (const { connection } of [box.open(), box.open('new.sqlite')]) {
      const columnsOf = (view: string) => connection.column('SELECT name FROM pragma_table_info(?)', view).join(' ')
      expect(columnsOf('results')).toMatch(new RegExp(`^${columns}`))
      expect(columnsOf('sweep_results')).toMatch(new RegExp(`^sweep_id sweep_name position point ${columns}`))
    }
    // A plain connection has none of Subgrad's own functions.
    expect(
      query(box.libraryPath, `SELECT point ->> '$."errors.seed"' FROM sweep_results WHERE lower <= upper`),
    ).toEqual([1, 2])
  })
})

describe('a migration', () => {
  it('runs after a backup, and once', () => {
    const box = withFixture()
    const migrations = [...MIGRATIONS, "ALTER TABLE runs ADD COLUMN colour TEXT DEFAULT 'blue'"]
    openDatabase(box.libraryPath, 'library', migrations).close()
    openDatabase(box.libraryPath, 'library', migrations).close()
    expect(query(box.libraryPath, 'SELECT DISTINCT colour FROM runs')).toEqual(['blue'])
    expect(backupsIn(box)).toHaveLength(1)
    const backup = box.path(backupsIn(box)[0])
    expect(query(backup, 'PRAGMA user_version')).toEqual([1])
    expect(box.open(backupsIn(box)[0]).runs.list().total).toBe(4)
  })

  it('changes nothing if any part of it fails', () => {
    const box = withFixture()
    const migrations = [...MIGRATIONS, 'DELETE FROM runs', 'ALTER TABLE nowhere ADD COLUMN colour']
    expect(() => openDatabase(box.libraryPath, 'library', migrations)).toThrow(/nowhere/)
    expect(query(box.libraryPath, 'SELECT count(*) FROM runs UNION ALL SELECT * FROM pragma_user_version')).toEqual([
      4, 1,
    ])
  })
})

describe('a file that Subgrad must not write to', () => {
  const cases: [string, (box: Sandbox, name: string) => unknown, RegExp][] = [
    [
      'a newer library',
      (box, name) => query(box.path(box.write(name, FORMAT_1)), 'PRAGMA user_version = 999'),
      /newer version/,
    ],
    [
      "someone else's database",
      (box, name) => query(box.path(name), 'CREATE TABLE runs (id)'),
      /not a Subgrad library/,
    ],
    ['text', (box, name) => box.write(name, 'a,b\n1,2\n'), /not a Subgrad library/],
    ['one byte', (box, name) => box.write(name, '\n'), /not a Subgrad library/],
    [
      'a library that is cut short',
      (box, name) => box.write(name, FORMAT_1.subarray(0, FORMAT_1.length / 2)),
      /damaged/,
    ],
    [
      'a library with a ruined page',
      (box, name) => box.write(name, Buffer.from(FORMAT_1).fill(0xab, 4096, 8192)),
      /damaged/,
    ],
  ]

  it.each(cases)('is refused untouched: %s', async (_, make, message) => {
    const box = new Sandbox()
    make(box, 'given.sqlite')
    const before = readFileSync(box.path('given.sqlite'))
    expect(await box.refusal('list', '--library', 'given.sqlite')).toMatch(message)
    expect(await box.refusal('import', 'given.sqlite')).toMatch(message)
    expect(readFileSync(box.path('given.sqlite')).equals(before)).toBe(true)
    expect(readdirSync(box.folder).filter((name) => name.startsWith('given'))).toEqual(['given.sqlite'])
  })

  it('is refused: a folder', async () => {
    const box = new Sandbox()
    expect(await box.refusal('list', '--library', box.folder)).toMatch(/must be a file/)
  })
})

describe("a system that cannot load SQLite's binary", () => {
  function failingWith(code: string, message: string) {
    const box = withFixture()
    const error = `Object.assign(new Error(${JSON.stringify(message)}), { code: '${code}' })`
    const hook = box.write('system.mjs', `process.dlopen = () => { throw ${error} }`)
    box.env.NODE_OPTIONS = `--import ${pathToFileURL(box.path(hook))}`
    return box
  }
  const OLD_GLIBC = "/lib64/libc.so.6: version `GLIBC_2.33' not found (required by /x/prebuilds/linux-x64.node)"

  it.each([
    ['ERR_DLOPEN_FAILED', OLD_GLIBC, /lacks GLIBC_2\.33\. Its binary needs glibc 2\.34/],
    ['ERR_DLOPEN_FAILED', '/x/linux-x64.node: failed to map segment from shared object', /failed to map segment/],
    ['MODULE_NOT_FOUND', "Cannot find module '/x/build/Release/better_sqlite3.node'", /has no binary for \w+-\w+/],
  ])('is told why, and what to do: %s, %s', async (code, message, cause) => {
    const { status, stderr } = await failingWith(code, message).run('list')
    expect(status).toBe(1)
    expect(stderr).toMatch(cause)
    expect(stderr).toMatch(/build-release/)
    expect(stderr).not.toMatch(/fault in Subgrad|^\s+at /m)
  })

  it('can still run without saving', async () => {
    const box = failingWith('ERR_DLOPEN_FAILED', OLD_GLIBC)
    expect(await box.json('run', box.write('e.json', SMALL), '--no-save')).toMatchObject({ status: 'finished' })
  })
})
