// A plant, from JSON or from a .npz archive with the same keys.
import { isRecord } from '@shared/base/json'
import { toRows } from '@shared/numeric/matrix'
import { fileRefusal, quote } from '@shared/table/messages'
import { stemOf, type Opened, type SourceFile } from '../format'
import type { Identified } from '../formats'
import { readText, startOf } from '../text/decode'
import { checkSyntax, experimentFile, parseIn } from './experiment-file'
import { readArray, readShortText } from './npy'
import { arrayBytes, npz } from './npz'

/** A key of a plant comes before any that an experiment has. */
const PLANT_START = /^\s*\{(?:(?!"(?:version|problem|variables|data|constants)"\s*:)[^])*?"(?:A|B|horizon|start)"\s*:/

export async function isPlant({ format, file }: Identified): Promise<boolean> {
  if (format === experimentFile) return PLANT_START.test(startOf(file.bytes))
  const keys = format === npz ? await npz.listKeys!(file).catch((): string[] => []) : []
  return ['A', 'B', 'horizon'].every((key) => keys.includes(key))
}

/** JSON has no infinity, though Python writes one for an open limit. */
const spellInfinite = (_: string, value: unknown): unknown =>
  typeof value === 'number' && Math.abs(value) === Infinity ? String(value) : value

/** One column is a list, and one entry a number. A key such as `inputs.lower` goes into an object. */
async function readArchive(source: SourceFile): Promise<string> {
  const plant: Record<string, unknown> = Object.create(null)
  for (const key of await npz.listKeys!(source)) {
    const place = { file: source.name, key }
    const bytes = await arrayBytes(source, key)
    const isText = /^[^{]*\{[^}]*'descr': '.[SU]/.test(startOf(bytes))
    const matrix = isText ? null : readArray(place, bytes)
    if (matrix?.values.includes(NaN)) throw fileRefusal(place, 'It holds NaN, which is no number.')
    const [group, part] = key.split(/\.(.*)/)
    const isList = matrix && (matrix.columns === 1 || (matrix.rows === 1 && !['A', 'B'].includes(key)))
    const value = !matrix
      ? readShortText(place, bytes)
      : matrix.values.length === 1
        ? matrix.values[0]
        : isList
          ? [...matrix.values]
          : toRows(matrix)
    const known = plant[group]
    if (known !== undefined && !(part && isRecord(known)))
      throw fileRefusal(place, `${quote(group)} is given twice. Keep one.`)
    plant[group] = part ? { ...(known as object), [part]: value } : value
  }
  return JSON.stringify(plant, spellInfinite)
}

function readJson(source: SourceFile): { text: string; warnings: string[] } {
  const { text: written, warnings } = readText(source)
  // As long as the word that it replaces, so that a fault keeps its column.
  const text = written.replace(/"(?:[^"\\\n]|\\.)*"|Infinity/g, (token) => (token[0] === '"' ? token : '1e999999'))
  checkSyntax(source.name, text)
  return { text: JSON.stringify(JSON.parse(text), spellInfinite), warnings }
}

export async function openPlant({ format, file }: Identified): Promise<Opened> {
  if (format !== experimentFile && format !== npz)
    throw fileRefusal(
      { file: file.name },
      `This is ${format.title}. A plant is a JSON file, or a .npz archive with the same keys.`,
    )
  const [{ parsePlant }, { controlExperiment }] = await Promise.all([
    import('@shared/report/templates/control/plant'),
    import('@shared/report/templates/control/control'),
  ])
  const { text, warnings } = format === npz ? { text: await readArchive(file), warnings: [] } : readJson(file)
  return {
    experiment: parseIn(file.name, text, (json) => controlExperiment(parsePlant(json), stemOf(file.name))),
    warnings,
  }
}
