import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, it, vi } from 'vitest'
import { delimited } from '@main/formats/readers/delimited'
import { FILE_TASKS } from '@main/runs/file-tasks'
import { readSource } from '@main/runs/read-source'
import { Sandbox } from '../../support/sandbox'
import { plain } from './files'

function openTable(text: string, changes: string[] = []) {
  const path = join(new Sandbox().folder, 'table.csv')
  writeFileSync(path, text)
  return FILE_TASKS.openPath({ path, options: { template: 'game' }, changes, keepSweep: false })
}

it("reads a template's table once", async () => {
  const reader = vi.spyOn(delimited, 'readData')
  const { data } = await readSource(await openTable('1,2\n3,4\n'))
  expect(plain(data.A)).toEqual([
    [1, 2],
    [3, 4],
  ])
  expect(reader).toHaveBeenCalledOnce()
  reader.mockRestore()
})

it('reads it again if a change asks for another reading', async () => {
  const { data } = await readSource(await openTable('1,2\n3,4\n', ['problem.data.A.header=true']))
  expect(plain(data.A)).toEqual([[3, 4]])
})

it('takes no table of another file', async () => {
  const first = await openTable('5,6\n7,8\n')
  await openTable('0,0\n0,1\n')
  expect(plain((await readSource(first)).data.A)).toEqual([
    [5, 6],
    [7, 8],
  ])
})
