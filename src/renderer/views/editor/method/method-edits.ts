import type { Experiment, MethodKind } from '@shared/experiment/schema'
import { METHODS } from '@shared/methods/table'

export type MethodSpec = NonNullable<Experiment['method']>

/** Another method, with those settings of the old one that it can use. A step that suited one seldom suits another. */
export function withMethod(spec: MethodSpec | undefined, kind: MethodKind): MethodSpec | undefined {
  const { iterations, accuracy, restart, retraction } = spec ?? {}
  const { restarts, takesAnyRetraction } = METHODS[kind]
  const kept = Object.entries({
    // Left out, it lets Solve choose.
    kind: kind === 'subgradient' ? undefined : kind,
    iterations,
    accuracy,
    restart: restarts ? restart : undefined,
    retraction: takesAnyRetraction ? retraction : undefined,
  }).filter(([, value]) => value !== undefined)
  return kept.length > 0 ? Object.fromEntries(kept) : undefined
}
