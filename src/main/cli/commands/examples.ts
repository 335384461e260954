import { relative } from 'node:path'
import { listExamples } from '../../services/examples'
import type { CommonFlags } from '../flags'
import { bold, print, printJson, table } from '../print/output'

function shortest(path: string): string {
  const near = relative('.', path)
  return near.length < path.length ? near : path
}

export default async function examples({ json }: CommonFlags): Promise<void> {
  const all = await listExamples()
  if (json) return printJson(all)
  const rows = all.map(({ path, setting, name }) => [shortest(path), setting, name])
  print(table([['File', 'Setting', 'Name'].map(bold), ...rows], { indent: 0, wraps: false }))
}
