import { mkdirSync } from 'node:fs'
import { join } from 'node:path'
import { Refusal } from '@shared/base/refusal'
import type { Bits, DeviceRequest } from '@shared/experiment/device'
import { writeWhole } from '../../write-whole'
import { checkDestination } from '../destination'
import type { InputFlags } from '../flags'
import { deviceBlock } from '../print/device'
import { print, printJson, warn } from '../print/output'
import { openInput, withPool } from '../resources'

interface CodegenFlags extends InputFlags, Omit<DeviceRequest, 'bits'> {
  out: string
  bits?: string
}

function makeFolder(path: string): void {
  try {
    mkdirSync(path, { recursive: true })
  } catch (error) {
    const isTaken = ['EEXIST', 'ENOTDIR'].includes((error as NodeJS.ErrnoException).code ?? '')
    const why = isTaken ? 'a file is in its place' : 'it cannot be created'
    throw new Refusal(`--out needs a folder, and ${path} is none: ${why}.`, { file: path })
  }
}

export default async function codegen(input: string, flags: CodegenFlags): Promise<void> {
  const { out, accuracy, distance, name } = flags
  const request = { accuracy, distance, name, bits: flags.bits ? (Number(flags.bits) as Bits) : undefined }
  const { files, ...report } = await withPool(1, async (pool) =>
    pool.run('codegen', { source: await openInput(pool, input, flags), request }),
  )
  makeFolder(out)
  const paths = Object.keys(files).map((file) => join(out, file))
  for (const path of paths) checkDestination(path, [input])
  Object.values(files).forEach((text, k) => writeWhole(paths[k], text))
  if (flags.json) printJson({ ...report, files: paths })
  else print(deviceBlock(report, paths))
  report.warnings.forEach(warn)
}
