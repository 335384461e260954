import type { ProblemSpec } from '@shared/experiment/schema'
import { removeName, setVariable } from './edits'

/** Puts a variable or a piece of data back as it was `before`, and leaves the problem's other edits. */
export function restoreName(problem: ProblemSpec, before: ProblemSpec, name: string): ProblemSpec {
  const rest = removeName(problem, name)
  const tables = (['data', 'parameters', 'start', 'labels'] as const)
    .filter((table) => before[table]?.[name] !== undefined)
    .map((table) => [table, { ...rest[table], [name]: before[table]![name] }])
  const restored: ProblemSpec = { ...rest, ...Object.fromEntries(tables) }
  if (!Object.hasOwn(before.variables, name)) return restored
  return setVariable(restored, name, before.variables[name], Boolean(before.maximizeOver?.includes(name)))
}
