// node package.ts EXPERIMENT ACTION… imports the package and calls each function in turn, and prints how many seconds each
// took. Data files are read beforehand, from .npy, into typed arrays.
import { readFileSync } from 'node:fs'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { root } from '../scripts/tools.ts'

function readArray(file: string): Float64Array | Float64Array[] {
  const bytes = readFileSync(file)
  const start = 10 + bytes.readUInt16LE(8)
  const values = new Float64Array(new Uint8Array(bytes.subarray(start)).buffer)
  const [, rows, columns] = /\((\d+), ?(\d*)\)/.exec(bytes.toString('latin1', 0, start))!.map(Number)
  return columns ? Array.from({ length: rows }, (_, i) => values.subarray(i * columns, (i + 1) * columns)) : values
}

const [file, ...actions] = process.argv.slice(2)
const experiment = JSON.parse(readFileSync(file, 'utf8'))
const { data = {} } = experiment.problem
for (const name of Object.keys(data)) if (data[name].file) data[name] = readArray(data[name].file)

const timings = []
for (const action of actions) {
  const started = performance.now()
  const subgrad = await import(pathToFileURL(join(root, 'out', 'main', 'index.js')).href)
  await subgrad[action](experiment)
  timings.push({ action, seconds: (performance.now() - started) / 1000 })
}
console.log(JSON.stringify(timings))
