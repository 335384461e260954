import { readFile } from 'node:fs/promises'
import { join } from 'node:path'
import type { Example } from '@shared/api/contract'
import type { Experiment } from '@shared/experiment/schema'
import { examplesFolder } from '../paths'

export interface ExampleFile extends Example {
  path: string
}

type IndexEntry = Pick<Example, 'id' | 'setting' | 'kind'>

const readJson = async <T>(path: string): Promise<T> => JSON.parse(await readFile(path, 'utf8')) as T

async function describe({ id, setting, kind }: IndexEntry): Promise<ExampleFile> {
  const path = join(examplesFolder, `${id}.json`)
  const { name = id, description = '', problem, sweep } = await readJson<Experiment>(path)
  const formula = problem.minimize ?? problem.maximize ?? ''
  return { id, setting, kind, name, description, formula, hasSweep: sweep !== undefined, path }
}

/** The examples that ship with Subgrad, in the order of their index. */
export async function listExamples(): Promise<ExampleFile[]> {
  return Promise.all((await readJson<IndexEntry[]>(join(examplesFolder, 'index.json'))).map(describe))
}
