import type { ProblemSpec } from '@shared/experiment/schema'
import { notifyWithUndo } from '../../../composables/notify'
import { useDraftStore } from '../../../stores/draft'
import { removeName, setVariable } from './edits'

/** Puts a variable or a piece of data back as it was `before`, and leaves the problem's other edits. */
function restoreName(problem: ProblemSpec, before: ProblemSpec, name: string): ProblemSpec {
  const isVariable = Object.hasOwn(before.variables, name)
  const rest = isVariable && Object.hasOwn(problem.variables, name) ? problem : removeName(problem, name)
  const maximises = Boolean(before.maximizeOver?.includes(name))
  const sized = isVariable ? setVariable(rest, name, before.variables[name], maximises) : rest
  const tables = (['data', 'parameters', 'start', 'labels'] as const)
    .filter((table) => before[table]?.[name] !== undefined)
    .map((table) => [table, { ...sized[table], [name]: before[table]![name] }])
  return { ...sized, ...Object.fromEntries(tables) }
}

/** To be called after an edit that has lost what `names` held `before`. An Undo keeps any edits that follow. */
export function offerUndo(text: string, before: ProblemSpec, names: string[]): void {
  const drafts = useDraftStore()
  const [after, opened] = [drafts.draft!.experiment.problem, drafts.opened]
  notifyWithUndo(text, () => {
    if (drafts.opened !== opened) throw new Error('Another problem is open now, so nothing was put back.')
    const { experiment } = drafts.draft!
    const problem =
      experiment.problem === after
        ? before
        : names.reduce((restored, name) => restoreName(restored, before, name), experiment.problem)
    drafts.change({ ...drafts.draft!, experiment: { ...experiment, problem } })
  })
}
