// What an experiment may choose. It is apart from the schema, so that code which only shows results does not load zod.

/** Each has its file in methods/kinds. */
export const METHOD_NAMES = {
  subgradient: 'Projected subgradient',
  proximal: 'Proximal gradient',
  accelerated: 'Accelerated gradient',
  extragradient: 'Extragradient',
  dilation: 'Space dilation',
}
export type MethodKind = keyof typeof METHOD_NAMES
export const METHOD_KINDS = Object.keys(METHOD_NAMES) as [MethodKind, ...MethodKind[]]
export const STEP_RULES = ['auto', 'theorem', 'polyak', 'level', 'adaptive', 'anchored'] as const
export const RETRACTION_KINDS = ['projection', 'reflection', 'cyclic', 'shuffled', 'simultaneous'] as const
export const ERROR_MODELS = ['random', 'bias', 'adversarial'] as const
export const ROUNDING_MODES = ['nearest', 'zero', 'floor', 'stochastic'] as const
export const FORMAT_PLACES = ['iterate', 'argument', 'subgradient', 'data'] as const

export const DEFAULT_ITERATIONS = 100_000
