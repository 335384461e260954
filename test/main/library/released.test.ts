// The archive holds a library that the last release of format 1 wrote, and what that release printed of it. It has
// games, an unbounded set, an asserted constant, a table, a sweep, an audit, and runs that failed, were stopped and
// were killed. It is never recorded again.
import { readFileSync } from 'node:fs'
import { parse } from 'csv-parse/sync'
import { strFromU8, unzipSync } from 'fflate'
import { describe, expect, it } from 'vitest'
import { figuresOf } from '@main/library/figures'
import { MIGRATIONS } from '@main/library/schema'
import { figuresOf as chartsOf } from '@shared/report/figures/figure-list'
import { runReport } from '@shared/report/figures/report'
import { Sandbox } from '../../support/sandbox'

const archive = unzipSync(readFileSync(new URL('../../fixtures/released-library.zip', import.meta.url)))
const printed = JSON.parse(strFromU8(archive['printed.json']))
const rowsOf = (csv: string) => parse(csv, { columns: true, bom: true })

function withReleased() {
  const box = new Sandbox()
  box.write('library.sqlite', archive['library.sqlite'])
  return box
}

describe('a library of the last release', () => {
  it('gives the list, the results and the curves that the release gave', async () => {
    const box = withReleased()
    // Its header holds the format at this offset.
    expect(readFileSync(box.libraryPath).readUInt32BE(60)).toBe(1)
    expect(await box.json('list')).toMatchObject(printed.list)
    expect(readFileSync(box.libraryPath).readUInt32BE(60)).toBe(MIGRATIONS.length)
    expect(printed.list).toHaveLength(12)
    for (const { id } of printed.list) {
      expect(await box.json('show', id)).toMatchObject(printed.runs[id].show)
      await box.text('export', id, `${id}.csv`)
      expect(rowsOf(box.read(`${id}.csv`))).toMatchObject(rowsOf(printed.runs[id].curves))
    }
  })

  it("has the history's figures of today, and a report with charts, for every run", () => {
    const { runs } = withReleased().open()
    for (const { id, name } of printed.list) {
      const detail = runs.detail(id)
      const { summary, result, checkpoints, draft } = detail
      const { gaps, guaranteeOn, method, format, step } = figuresOf(result!)
      expect(summary, name).toMatchObject({ gaps, method, format, step })
      expect(summary.guaranteeOn, name).toBe(guaranteeOn)
      const charts = chartsOf({ outcome: result!, checkpoints }, { problem: draft.experiment.problem })
      expect(runReport(detail, result!, charts), name).toContain('<svg')
    }
  })

  it('certifies no gap for the killed run, and marks the one that rests on an assertion', () => {
    const { runs } = withReleased().open().runs.list()
    expect(runs.find(({ status }) => status === 'interrupted')!.certifiedGap).toBeNull()
    expect(runs.filter(({ certificate }) => certificate.condition).map(({ name }) => name)).toEqual(['Asserted'])
  })

  it('has nothing left to run of its sweep', async () => {
    const box = withReleased()
    const { sweeps, runs } = box.open()
    const { draft } = sweeps.detail(sweeps.list()[0].id)
    await box.json('sweep', box.write('sweep.json', draft.experiment))
    expect([sweeps.list().length, runs.list().total]).toEqual([1, 12])
  })

  it('is imported whole, and left as it is', async () => {
    const box = withReleased()
    await box.json('import', 'library.sqlite', '--library', 'new.sqlite')
    expect(await box.json('list', '--library', 'new.sqlite')).toMatchObject(printed.list)
    expect(readFileSync(box.libraryPath).equals(archive['library.sqlite'])).toBe(true)
  })
})
