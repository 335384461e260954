import { Refusal } from '../base/refusal'
import { METHOD_KINDS, type Experiment, type MethodKind, type RetractionSpec } from '../experiment/schema'
import { streamFor } from '../inexact/streams'
import type { Problem } from '../problem/problem'
import { createRetraction } from '../sets/retractions/create'
import { Projection } from '../sets/retractions/exact'
import type { Retraction } from '../sets/retractions/retraction'
import type { Method } from './method'

const files = import.meta.glob<Method>('./kinds/*.ts', { eager: true, import: 'method' })
const entries = METHOD_KINDS.map((kind) => [kind, files[`./kinds/${kind}.ts`]])
export const METHODS = Object.fromEntries(entries) as Record<MethodKind, Method>

export const methodsThatFit = (problem: Problem): Method[] =>
  Object.values(METHODS).filter((method) => !method.obstacle(problem))

const isProjection = ({ kind, sweeps, tolerance }: RetractionSpec = {}): boolean =>
  kind ? kind === 'projection' : sweeps === undefined && tolerance === undefined

/** The experiment's method. One that does not fit is refused, with those that do. */
export function methodFor(problem: Problem, { method: spec = {} }: Experiment): Method {
  const method = METHODS[spec.kind ?? 'subgradient']
  const obstacle = method.obstacle(problem)
  if (obstacle) {
    const others = new Intl.ListFormat('en-GB', { type: 'disjunction' }).format(
      methodsThatFit(problem).map(({ kind }) => kind),
    )
    throw new Refusal(`The method "${method.kind}" does not fit this problem: ${obstacle}. Use ${others}.`, {
      field: 'method.kind',
    })
  }
  if (!method.takesAnyRetraction && !isProjection(spec.retraction))
    throw new Refusal(
      `The method "${method.kind}" needs the exact projection, which reflections and cut-off passes are not. ` +
        'Set method.retraction.kind to "projection", or use the method "subgradient".',
      { field: 'method.retraction' },
    )
  return method
}

/** New retractions for one run, one for each player. */
export function retractionsFor(problem: Problem, experiment: Experiment): Retraction[] {
  const { kind = 'subgradient', retraction } = experiment.method ?? {}
  return problem.players.map(({ set }, k) =>
    METHODS[kind].takesAnyRetraction
      ? createRetraction(set, retraction, streamFor(experiment, k, 'retraction'))
      : new Projection(set, 'projection', false),
  )
}
