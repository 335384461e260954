import { describe, expect, it } from 'vitest'
import { sha256 } from '@main/library/identity'
import { Sandbox } from '../../support/sandbox'
import { ON_TABLE, SMALL, TABLE } from '../samples'
import { draftOf, Served } from './served'

describe('the page', () => {
  it('is served from the map of its files, under a content policy', async () => {
    const served = new Served()
    const index = await served.fetch('')
    expect(await index.text()).toBe('<title>Page</title>')
    expect(index.headers.get('Content-Security-Policy')).toMatch(/default-src 'none'; script-src 'self';/)
    expect((await served.fetch('assets/main.js')).headers.get('Content-Type')).toMatch(/javascript/)
    for (const path of ['..\\library.sqlite', 'assets/..%2f..%2flibrary.sqlite', 'assets', 'api/nothing'])
      expect((await served.fetch(path)).status, path).toBe(404)
  })

  it('gets a refusal for a malformed call', async () => {
    const served = new Served()
    expect((await served.fetch('api/call/constructor', '{}')).status).toBe(404)
    expect((await served.fetch('api/call/about', '{')).status).toBe(422)
    expect((await served.refusal('listRuns', { sort: 'id; --' })).message).toMatch(/sort/)
    expect((await served.refusal('check', { draft: { experiment: {}, files: {} } })).message).toMatch(/problem/)
    expect((await served.refusal('getRun', { id: 'nothing' })).message).toMatch(/no run/)
  })
})

describe('files from the page', () => {
  it('are previewed, made into a problem, run and exported', async () => {
    const served = new Served()
    const upload = await served.upload('my table.csv', TABLE)
    expect(upload).toEqual({ name: 'my table.csv', hash: sha256(TABLE), kind: 'table' })
    expect(await served.call('previewFile', { upload, options: {} })).toMatchObject({ rowCount: 7 })
    const { draft } = await served.call('openFile', { upload, options: { template: 'median', target: 'y' } })
    const { id } = await served.call('startRun', { draft })
    expect((await served.ended(id)).result!.coefficients![0].value).toBeCloseTo(2, 1)
    expect((await (await served.fetch(`api/export/run/${id}/experiment`)).json()).problem.data.y).toHaveLength(7)
    expect(await (await served.fetch(`api/export/run/${id}/csv`)).text()).toMatch(/^id,name,status,t,best/)
  })

  it('cannot be files on the disk, by any call', async () => {
    const served = new Served()
    const file = served.box.path(served.box.write('table.csv', TABLE))
    const experiment = JSON.parse(JSON.stringify(ON_TABLE).replaceAll('"table.csv"', JSON.stringify(file)))
    const upload = await served.upload('e.json', JSON.stringify({ ...experiment, sweep: { 'errors.seed': [1] } }))
    const { draft } = await served.call('openFile', { upload, options: {} })
    for (const files of [draft.files, { [file]: sha256(TABLE) }]) {
      for (const name of ['check', 'plan', 'payoffs', 'landscape', 'startRun', 'startSweep'] as const) {
        const { message } = await served.refusal(name, { draft: { ...draft, files }, points: [] })
        expect(message, name).toMatch(/has not been added/)
      }
    }
    expect((await served.refusal('check', { draft: { ...draft, files: { [file]: file } } })).message).toMatch(/SHA-256/)
  })

  it('survive a restart in a draft and in a saved problem', async () => {
    const first = new Served()
    const drafts = []
    for (const table of [TABLE, `${TABLE}7,15\n`])
      drafts.push(draftOf(ON_TABLE, { 'table.csv': (await first.upload('table.csv', table)).hash }))
    await first.call('saveDraft', { id: 'tab', state: { draft: drafts[0], changed: true } })
    const saved = await first.call('saveProblem', { draft: drafts[1] })
    await first.workbench.close()

    const second = new Served(first.box)
    expect(await second.call('openDraft', {})).toEqual({ id: 'tab', state: { draft: drafts[0], changed: true } })
    expect(await second.call('openProblem', saved)).toEqual(drafts[1])
    for (const draft of drafts) expect((await second.call('check', { draft })).setting).toBe('bounded')
    await second.call('deleteProblem', saved)
    expect(await second.call('listProblems', {})).toEqual([])
  })

  it('include every example, with its data', async () => {
    const served = new Served()
    const examples = await served.call('listExamples', {})
    expect(new Set(examples.map(({ setting }) => setting)).size).toBe(3)
    for (const { id, name } of examples) {
      const draft = await served.call('openExample', { id })
      expect(draft.experiment.name).toBe(name)
      expect((await served.workbench.blobs.sourceOf(draft)).draft).toEqual(draft)
    }
    expect((await served.box.json('examples')).map(({ id }) => id)).toEqual(examples.map(({ id }) => id))
  })
})

describe('libraries', () => {
  it('are created, switched, exported and imported', async () => {
    const served = new Served()
    const { id } = await served.call('startRun', { draft: draftOf(SMALL) })
    await served.ended(id)
    const exported = await (await served.fetch('api/export/library')).arrayBuffer()
    const libraries = await served.call('switchLibrary', { name: 'Thesis 2', create: true })
    expect(libraries).toMatchObject({ current: 'Thesis 2', names: ['library', 'Thesis 2'] })
    expect((await served.call('listRuns', {})).total).toBe(0)
    const upload = await served.upload('theirs', exported)
    expect(upload.kind).toBe('library')
    expect(await served.call('importLibrary', { upload })).toEqual({ added: 1, restored: 0, skipped: 0 })
    expect(await served.box.json('list', '--library', libraries.path)).toMatchObject([{ id }])
    expect((await served.call('switchLibrary', { name: 'library' })).path).toBe(served.box.libraryPath)
  })

  it('reopen as they were left, unless one is named', async () => {
    const box = new Sandbox()
    box.ownEnv.SUBGRAD_LIBRARY = ''
    const first = new Served(box)
    await first.call('switchLibrary', { name: 'Thesis', create: true })
    await first.workbench.close()
    expect((await new Served(box).call('listLibraries', {})).current).toBe('Thesis')
    box.ownEnv.SUBGRAD_LIBRARY = box.path('data/library.sqlite')
    expect((await new Served(box).call('listLibraries', {})).current).toBe('library')
  })

  it.each(['../up', 'a\\b', 'NUL', 'LIBRARY', ''])('cannot be named %j', async (name) => {
    expect((await new Served().refusal('switchLibrary', { name, create: true })).message).toMatch(/cannot name|already/)
  })
})
