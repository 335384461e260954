import { chmodSync, readdirSync, readFileSync, rmSync } from 'node:fs'
import { parse } from 'csv-parse/sync'
import { describe, expect, it } from 'vitest'
import type { Library } from '@main/library/library'
import { ENDLESS, ON_TABLE, repeatable, SMALL, SWEPT, TABLE } from '../samples'
import { Sandbox, until } from '../../support/sandbox'

const contentsOf = ({ connection }: Library) =>
  connection
    .column("SELECT name FROM sqlite_schema WHERE type = 'table'")
    .map((table) => connection.all(`SELECT * FROM ${table}`))

async function withRunOnTable(...flags: string[]) {
  const box = new Sandbox()
  box.write('table.csv', TABLE)
  const result = await box.json('run', box.write('e.json', ON_TABLE), ...flags)
  return { box, result }
}

describe('subgrad export', () => {
  it.each(['random', 'adversarial'])(
    'gives an experiment that repeats %s errors bit for bit without its data file',
    async (model) => {
      const { box, result } = await withRunOnTable('--set', `errors.model=${model}`)
      rmSync(box.path('table.csv'))
      await box.json('export', result.id, 'again.json')
      expect(repeatable(await box.json('run', 'again.json', '--library', 'other.sqlite'))).toEqual(repeatable(result))
    },
  )

  it('writes results as JSON, and as CSV that a spreadsheet will not run', async () => {
    const { box, result } = await withRunOnTable('--set', 'name==1+1', '--notes', '@SUM(A1)')
    await box.json('export', result.id, 'result.json', '--result')
    await box.json('export', result.id, 'curves.csv')
    expect(JSON.parse(box.read('result.json'))).toMatchObject({ ...result, notes: '@SUM(A1)' })
    const last = parse(box.read('curves.csv'), { columns: true, bom: true }).at(-1)
    expect(last).toMatchObject({
      name: "'=1+1",
      t: '2000',
      mean: String(result.observed.mean),
      theorem1_applies: 'true',
    })
    expect(parse(await box.text('list', '--csv'), { columns: true })).toMatchObject([
      { name: "'=1+1", notes: "'@SUM(A1)" },
    ])
  })

  it('writes the solution and the fitted values in the original units', async () => {
    const box = new Sandbox()
    // cost = 20 + 3·weight, but for the third row, which a median ignores.
    box.write('t.csv', '=weight,cost\n1,23\n2,26\n3,69\n4,32\n5,35\n')
    const { id } = await box.json('solve', 't.csv', '--template', 'median', '--target', 'cost')
    const exported = async (flag) => {
      await box.json('export', id, 'out.csv', flag)
      return parse(box.read('out.csv'), { columns: true, bom: true, cast: true })
    }
    const near = (value) => expect.closeTo(value, 6)
    expect(await exported('--solution')).toEqual([
      { name: "'=weight", value: near(3) },
      { name: '(intercept)', value: near(20) },
    ])
    expect(await exported('--fitted')).toEqual(
      [23, 26, 69, 32, 35].map((observed, i) => ({
        line: i + 2,
        observed,
        fitted: near(23 + 3 * i),
        residual: near(i === 2 ? 40 : 0),
      })),
    )
  })

  it('refuses a table that the run does not have, or that the file cannot hold', async () => {
    const { box, result } = await withRunOnTable()
    const refusal = async (...words) => (await box.run('export', result.id, ...words)).stderr
    expect(await refusal('out.csv', '--fitted')).toContain('has no fitted values')
    expect(await refusal('out.json', '--solution')).toContain('FILE.csv --solution')
    expect(await refusal('out.csv', '--solution', '--fitted')).toContain('Give one of them')
  })

  it('writes a library without what was deleted, and never over another file', async () => {
    const { box, result } = await withRunOnTable()
    const kept = await box.json('run', box.write('small.json', SMALL))
    box.open().trash.put([result.id])
    await box.json('export', 'library', 'copy.sqlite')
    expect(readdirSync(box.folder).filter((name) => name.startsWith('copy'))).toEqual(['copy.sqlite'])
    expect(box.open('copy.sqlite').connection.column('SELECT id FROM runs UNION SELECT hash FROM files')).toEqual([
      kept.id,
    ])
    expect(await box.refusal('export', 'library', 'copy.sqlite')).toMatch(/exists/)
    expect(await box.refusal('export', 'library', 'library.sqlite')).toMatch(/uses that file/)
  })

  it('leaves no file under the name when it is killed midway', async () => {
    const { box, result } = await withRunOnTable()
    const { connection } = box.open()
    const [run, details] = ['runs', 'run_details'].map((table) => connection.get<object>(`SELECT * FROM ${table}`))
    connection.transaction(() => {
      for (let k = 0; k < 2000; k++) {
        connection.insert('runs', { ...run, id: result.id + k })
        connection.insert('run_details', { ...details, id: result.id + k })
      }
    })
    const { child, ended } = box.start('export', 'library', 'copy.sqlite')
    await until(() => readdirSync(box.folder).some((name) => name.startsWith('.subgrad-unfinished-')))
    child.kill('SIGKILL')
    await ended
    const isAbsent = !readdirSync(box.folder).includes('copy.sqlite')
    expect(isAbsent || box.open('copy.sqlite').runs.list({ limit: 0 }).total === 2001).toBe(true)
  })
})

describe('subgrad import', () => {
  it('merges a library, leaves it untouched, and changes nothing the second time', async () => {
    const { box, result } = await withRunOnTable('--library', 'theirs.sqlite', '--tag', 'theirs')
    await box.json('sweep', box.write('swept.json', SWEPT), '--library', 'theirs.sqlite')
    await box.json('run', 'e.json')
    const theirs = readFileSync(box.path('theirs.sqlite'))
    expect(await box.json('import', 'theirs.sqlite')).toMatchObject([{ added: 7, skipped: 0 }])
    const library = box.open()
    library.runs.annotate(result.id, { notes: 'mine now' })
    const before = contentsOf(library)
    expect(await box.json('import', 'theirs.sqlite', 'library.sqlite')).toMatchObject([
      { added: 0, skipped: 7 },
      { added: 0 },
    ])
    expect(contentsOf(library)).toEqual(before)
    expect(await box.json('show', result.id)).toEqual(result)
    expect(library.connection.value('SELECT count(*) FROM file_chunks')).toBe(1)
    expect(readFileSync(box.path('theirs.sqlite')).equals(theirs)).toBe(true)
  })

  it('takes a read-only library, and leaves nothing beside it', async () => {
    const { box } = await withRunOnTable('--library', 'share/theirs.sqlite')
    chmodSync(box.path('share/theirs.sqlite'), 0o444)
    expect(await box.json('import', 'share/theirs.sqlite')).toMatchObject([{ added: 1 }])
    expect(readdirSync(box.path('share'))).toEqual(['theirs.sqlite'])
  })

  it('takes a library that is being written, with its live run as interrupted', async () => {
    const box = new Sandbox()
    const theirs = box.open('theirs.sqlite')
    box.start('run', box.write('e.json', ENDLESS), '--library', 'theirs.sqlite')
    await until(() => theirs.runs.list().runs[0]?.iterations)
    await box.json('import', 'theirs.sqlite')
    expect(await box.json('list')).toMatchObject([{ status: 'interrupted' }])
    expect(await box.json('list', '--library', 'theirs.sqlite')).toMatchObject([{ status: 'running' }])
  })

  it('saves an experiment once, with its data', async () => {
    const { box, result } = await withRunOnTable('--no-save')
    const [{ id }, second] = await box.json('import', 'e.json', 'e.json')
    expect(second).toMatchObject({ id, added: 0 })
    expect(await box.json('list', '--problems')).toMatchObject([{ id, name: 'On a table' }])
    rmSync(box.path('table.csv'))
    await box.json('export', id, 'again.json')
    expect(repeatable(await box.json('run', 'again.json'))).toEqual(repeatable(result))
  })

  it('names each file that it refuses, and takes the others', async () => {
    const box = new Sandbox()
    const files = [
      box.write('junk.sqlite', 'not a database, whatever its name'),
      'gone.sqlite',
      box.write('e.json', SMALL),
    ]
    const { status, stderr } = await box.run('import', ...files)
    expect(status).toBe(2)
    expect(stderr).toMatch(/junk\.sqlite is not a Subgrad library.*gone\.sqlite/s)
    expect(await box.json('list', '--problems')).toHaveLength(1)
  })
})
