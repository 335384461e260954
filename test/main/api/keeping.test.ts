import { readFileSync } from 'node:fs'
import { describe, expect, it } from 'vitest'
import type { Draft, RunQuery } from '@shared/api/contract'
import { sweepStatus } from '@shared/report/sweep-status'
import { until } from '../../support/sandbox'
import { ENDLESS, ON_TABLE, SMALL } from '../samples'
import { draftOf, Served } from './served'

const SHORT = { ...SMALL, method: { iterations: 10 } }
const SECRET = '31415.926'

const overErrors = (name: string, values: number[]) =>
  draftOf({ ...SHORT, name, sweep: { 'errors.projection': values, 'errors.seed': [1, 2, 3] } })
const NARROW = overErrors('Narrow', [1e-1, 1e-2, 1e-3])
const WIDE = overErrors('Wide', [1e-1, 1e-2, 1e-3, 1e-4, 1e-5])

class Keeper extends Served {
  async finished({ id }: { id: string }) {
    return until(async () => [await this.call('getSweep', { id })].find(({ running }) => !running))
  }

  async sweep(draft: Draft) {
    return this.finished(await this.call('startSweep', { draft }))
  }

  /** The History's rows: a run's name, or a sweep's name and how many runs it lists. */
  async rows(query: RunQuery = {}) {
    const { rows } = await this.call('listHistory', query)
    return rows.map((row) => ('sweep' in row ? `${row.sweep.name}: ${row.count}` : row.name))
  }

  async exported(ids?: string[]) {
    const response = await (ids
      ? this.fetch('api/export/runs/library', JSON.stringify({ ids }))
      : this.fetch('api/export/library'))
    return Buffer.from(await response.arrayBuffer())
  }

  async sweepOnSecret() {
    const { hash } = await this.upload('table.csv', `a,y\n0,1\n1,3\n2,${SECRET}\n`)
    const experiment = { ...ON_TABLE, method: SHORT.method, sweep: { 'errors.seed': [1, 2] } }
    return this.sweep(draftOf(experiment, { 'table.csv': hash }))
  }

  running() {
    return until(async () => (await this.call('listRuns', { status: 'running' })).runs.find((run) => run.iterations))
  }
}

describe('a sweep', () => {
  it('holds the runs that it shares: in the History, in an export, and when the other sweep is deleted', async () => {
    const served = new Keeper()
    const [narrow, wide] = [await served.sweep(NARROW), await served.sweep(WIDE)]
    expect(await served.rows()).toEqual(['Wide: 15', 'Narrow: 9'])
    expect((await served.call('listHistory', {})).runCount).toBe(15)

    const ids = (await served.call('listEntries', { ids: [wide.id] })).map(({ runId }) => runId!)
    const { sweeps } = served.box.open(served.box.write('wide.sqlite', await served.exported([wide.id, ...ids])))
    expect(sweeps.list()).toMatchObject([{ name: 'Wide', done: 15 }])
    expect(sweeps.detail(wide.id).runs.map(({ run }) => run.best)).toEqual(wide.runs.map(({ run }) => run.best))

    expect(await served.call('deleteRuns', { ids: [narrow.id] })).toEqual({ sweeps: [narrow.id], runs: [] })
    expect(await served.call('listSweeps', {})).toMatchObject([{ name: 'Wide', done: 15 }])
    expect((await served.call('deleteRuns', { ids: [wide.id] })).runs).toHaveLength(15)
    expect((await served.call('listDeleted', {})).items).toMatchObject([{ runCount: 15 }, { runCount: 9 }])
    expect((await served.call('eraseRuns', { ids: [wide.id] })).runs).toHaveLength(6)
    await served.call('restoreRuns', { ids: [narrow.id] })
    expect(await served.rows()).toEqual(['Narrow: 9'])
  })

  it('has a row though all its points were run before, takes a new name, and leaves a run that stood alone', async () => {
    const served = new Keeper()
    const experiment = { ...SHORT, method: { ...SHORT.method, kind: 'subgradient' as const } }
    await served.ended((await served.call('startRun', { draft: draftOf(experiment) })).id)
    const { id } = await served.sweep(draftOf({ ...SHORT, sweep: { 'method.kind': ['subgradient'] } }))
    await served.call('renameSweep', { id, name: 'Methods' })
    expect([await served.rows(), await served.rows({ search: 'methods' })]).toEqual([
      ['Methods: 1', 'Small'],
      ['Methods: 1'],
    ])
    await served.call('deleteRuns', { ids: [id] })
    expect(await served.rows()).toEqual(['Small'])
  })

  it('keeps a stopped run that the user has named or tagged, and gives its own tags to new runs', async () => {
    const served = new Keeper()
    const draft = { ...draftOf({ ...ENDLESS, sweep: { 'errors.seed': [1] } }), tags: ['paper'] }
    const { id } = await served.call('startSweep', { draft })
    await served.call('tagRuns', { ids: [id], add: ['later'] })
    const attempts = []
    for (const annotation of [{ name: 'Mine' }, { tags: ['odd'] }, {}]) {
      attempts.push(await served.running())
      await served.call('stopSweep', { id })
      await served.call('annotateRun', { id: attempts.at(-1)!.id, ...annotation })
      await served.call('resumeSweep', { id })
    }
    expect((await served.running()).tags).toEqual(['paper', 'later'])
    expect(await served.rows()).toEqual(['Endless: 1', 'Endless (errors.seed=1)', 'Mine'])
    expect((await served.call('listDeleted', {})).items).toMatchObject([{ id: attempts[2].id }])
  })

  it('ends when it is deleted, here or in a terminal, and does not come back', async () => {
    const served = new Keeper()
    const experiment = { ...ENDLESS, sweep: { 'errors.seed': [1, 2, 3, 4, 5, 6, 7, 8, 9] } }
    const { id } = await served.call('startSweep', { draft: draftOf(experiment) })
    await served.running()
    await served.call('deleteRuns', { ids: [id] })
    expect(await served.call('getSweep', { id })).toMatchObject({ running: false, deletedAt: expect.any(String) })
    expect(await served.rows()).toEqual([])

    const { ended } = served.box.start('sweep', served.box.write('e.json', experiment), '--jobs', '1')
    await served.running()
    await served.call('deleteRuns', { ids: [id] })
    expect(await ended).toMatchObject({ stderr: '', stdout: expect.stringContaining('was deleted meanwhile') })
    expect(await served.rows()).toEqual([])
  })

  it('is not called finished if some of its points were refused', async () => {
    const sweep = await new Keeper().sweep(
      draftOf({ ...SHORT, sweep: { 'problem.minimize': ['abs(x[1])', '-abs(x[1])'] } }),
    )
    expect([sweepStatus(sweep), sweep.runCount, sweep.refusedCount]).toEqual(['partly refused', 1, 1])
  })
})

describe('what is deleted', () => {
  it("is in no byte of an export, and after Delete for good in none of the library's", async () => {
    const served = new Keeper()
    const sweep = await served.sweepOnSecret()
    const ids = sweep.runs.map(({ run }) => run.id)
    await served.call('annotateRun', { id: ids[0], notes: 'A private remark' })
    const traces = (bytes: Buffer) =>
      [SECRET, 'private remark', 'On a table', ids[0]].filter((text) => bytes.includes(text))
    expect(traces(await served.exported())).toHaveLength(4)
    await served.call('deleteRuns', { ids: [ids[0]] })
    expect(traces(await served.exported())).toEqual([SECRET, 'On a table'])
    expect(await served.call('deleteRuns', { ids: [ids[1]] })).toEqual({ runs: [ids[1]], sweeps: [sweep.id] })
    expect(traces(await served.exported())).toEqual([])

    await served.call('eraseRuns', { ids })
    await served.workbench.close()
    expect(traces(readFileSync(served.box.libraryPath))).toEqual([])
    expect(served.box.open().connection.value('SELECT count(*) FROM known_references')).toBe(0)
  })

  it('comes back with a backup that has it, and goes with its data after 30 days', async () => {
    const served = new Keeper()
    const { id } = await served.sweepOnSecret()
    const upload = await served.upload('backup.sqlite', await served.exported())
    await served.call('deleteRuns', { ids: [id] })
    expect(await served.call('importLibrary', { upload })).toEqual({ added: 2, restored: 2, skipped: 0 })
    expect(await served.rows()).toEqual(['On a table: 2'])

    await served.call('deleteRuns', { ids: [id] })
    const { connection } = served.box.open()
    for (const table of ['runs', 'sweeps']) connection.run(`UPDATE ${table} SET deleted_at = '2001-01-01'`)
    expect(served.box.open().trash.list().total).toBe(0)
    expect(connection.column('SELECT id FROM runs UNION SELECT id FROM sweeps UNION SELECT hash FROM files')).toEqual(
      [],
    )
  })

  it('is listed, restored and deleted for good by the commands', async () => {
    const served = new Keeper()
    const { box } = served
    const { id, runs } = await served.sweepOnSecret()
    const ids = runs.map(({ run }) => run.id)
    expect(await box.refusal('delete', id, 'nothing')).toMatch(/no run or sweep "nothing"/)
    expect(await box.text('delete', id.slice(0, 8))).toContain('Deleted 1 sweep and 2 runs.')
    expect(await box.json('list', '--deleted')).toMatchObject([{ id, kind: 'sweep' }, { kind: 'run' }, { kind: 'run' }])
    expect(await box.refusal('show', ids[0])).toContain(`subgrad restore ${ids[0]}`)
    expect(await box.json('restore', id)).toMatchObject({ sweeps: [id] })
    expect(await box.json('list', '--sweep', id)).toMatchObject(ids.map((each) => ({ id: each })))
    await box.json('export', id, 'sweep.sqlite')
    expect(box.open('sweep.sqlite').sweeps.list()).toMatchObject([{ id, done: 2 }])
    expect(await box.json('delete', ids[0], '--for-good')).toEqual({ runs: [ids[0]], sweeps: [] })
    expect(await box.json('list', '--sweeps')).toMatchObject([{ id, status: 'stopped', runCount: 1 }])
  })
})

it('saves a problem under a new name beside the old one, and exports it and a figure', async () => {
  const served = new Keeper()
  const first = await served.call('saveProblem', { draft: draftOf(SMALL) })
  const draft = { ...draftOf(SHORT), tags: ['mine'] }
  expect((await served.call('saveProblem', { id: first.id, draft })).id).toBe(first.id)
  await served.call('saveProblem', { id: first.id, draft: draftOf({ ...SMALL, name: 'Other' }) })
  const figure = await served.call('saveFigure', { name: 'Figure 3', settings: { against: 'deltaC' } })
  await served.call('saveDraft', { id: 'tab', state: { draft: draftOf({ ...SMALL, name: SECRET }), changed: true } })
  const bytes = await served.exported()
  const { problems, figures } = served.box.open(served.box.write('copy.sqlite', bytes))
  expect([problems.list().length, problems.open(first.id), figures.list()]).toEqual([2, draft, [figure]])
  expect(bytes.includes(SECRET)).toBe(false)
})
