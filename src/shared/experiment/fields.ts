import { z } from 'zod'
import { isRecord } from '../base/json'
import { Refusal } from '../base/refusal'
import { countOf, suggestion } from '../base/text'
import { experimentSchema, NAME_PATTERN, type Experiment } from './schema'
import { hintFor } from './schema-issues'

type Schema = z.core.$ZodType

const isIndex = (key: string): boolean => /^\d+$/.test(key)

const pathRefusal = (path: string, why: string): Refusal =>
  new Refusal(`There is no field "${path}".${why}`, { field: path })

/** `a.b.0` or `a.b[0]`. The keys of `sweep` are paths themselves, and stay whole. */
function keysOf(path: string): string[] {
  if (path.startsWith('sweep.')) return ['sweep', path.slice('sweep.'.length)]
  return path.replace(/\[(\d+)\]/g, '.$1').split('.')
}

function alternatives(schema: Schema): Schema[] {
  if (schema instanceof z.ZodOptional) return alternatives(schema.unwrap())
  return schema instanceof z.ZodUnion ? schema.options.flatMap(alternatives) : [schema]
}

function fixedKeys(schema: Schema): string[] {
  if (schema instanceof z.ZodObject) return Object.keys(schema.shape)
  return schema instanceof z.ZodRecord && schema.keyType instanceof z.ZodEnum ? schema.keyType.options.map(String) : []
}

function childSchema(schema: Schema, key: string): Schema | undefined {
  if (key in Object.prototype) return undefined
  if (schema instanceof z.ZodObject) return schema.shape[key]
  if (schema instanceof z.ZodRecord) return z.safeParse(schema.keyType, key).success ? schema.valueType : undefined
  if (!isIndex(key)) return undefined
  if (schema instanceof z.ZodTuple) return schema.def.items[Number(key)]
  return schema instanceof z.ZodArray ? schema.element : undefined
}

/** The schema of the field at a path. Refuses a path that no experiment can have. */
export function schemaAt(path: string): z.ZodType {
  const keys = keysOf(path)
  let schemas: Schema[] = [experimentSchema]
  for (const [depth, key] of keys.entries()) {
    const parents = schemas.flatMap(alternatives)
    schemas = parents.flatMap((parent) => childSchema(parent, key) ?? [])
    if (schemas.length > 0) continue
    const known = parents.flatMap(fixedKeys)
    const parent = keys.slice(0, depth).join('.') || 'An experiment'
    throw pathRefusal(path, ` ${parent} has no "${key}".${known.length > 0 ? hintFor(key, known) : ''}`)
  }
  return (schemas.length === 1 ? schemas[0] : z.union(schemas)) as z.ZodType
}

const childOf = (node: unknown, key: string): unknown =>
  typeof node === 'object' && node !== null ? (node as Record<string, unknown>)[key] : undefined

/** The value at a path such as `errors.seed` or `problem.subjectTo.0`; undefined where it is not set. */
export function fieldOf(experiment: Experiment, path: string): unknown {
  schemaAt(path)
  return keysOf(path).reduce(childOf, experiment)
}

/** New data that no formula reads would change nothing, so its name is taken for a slip. */
function checkDataIsUsed({ problem }: Experiment, path: string): void {
  const [section, table, name] = keysOf(path)
  if (section !== 'problem' || table !== 'data' || !name || problem.data?.[name] !== undefined) return
  const formulas = [problem.minimize, problem.maximize, problem.subjectTo].join(' ')
  const words = formulas.split(/[^\p{L}\p{N}_]+/u).filter((word) => NAME_PATTERN.test(word))
  if (!words.includes(name))
    throw pathRefusal(path, ` No formula uses "${name}".${suggestion(name, Object.keys(problem.data ?? {}))}`)
}

function replaced(node: unknown, keys: string[], value: unknown, path: string): unknown {
  if (keys.length === 0) return value
  const [key, ...rest] = keys
  if (!isIndex(key)) {
    const copy = { ...(isRecord(node) ? node : {}), [key]: replaced(childOf(node, key), rest, value, path) }
    if (copy[key] === undefined) delete copy[key]
    return copy
  }
  // One error size stands for both players.
  const list = Array.isArray(node) ? node : path.startsWith('errors.') ? [node ?? 0, node ?? 0] : []
  const index = Number(key)
  if (index > list.length) throw pathRefusal(path, ` The list has ${countOf(list.length, 'item')}, counted from 0.`)
  const item = replaced(list[index], rest, value, path)
  return item === undefined ? list.toSpliced(index, 1) : list.toSpliced(index, 1, item)
}

/**
 * A copy with one field set, or removed when the value is undefined or null. Only the path is checked, since a series
 * of changes may pass through an invalid experiment: call `parseExperiment` after the last.
 */
export function withField(experiment: Experiment, path: string, value: unknown): Experiment {
  schemaAt(path)
  checkDataIsUsed(experiment, path)
  return replaced(experiment, keysOf(path), value ?? undefined, path) as Experiment
}
