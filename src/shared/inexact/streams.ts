import type { Experiment } from '../experiment/schema'
import { Random } from '../numeric/random'

/** Each use of chance has a stream of its own, so that changing one error leaves the others as they were. */
const USES = ['subgradient', 'projection', 'inexactness', 'retraction'] as const
const MOST_PLAYERS = 2

export const seedOf = ({ errors }: Experiment): number => errors?.seed ?? 1

export const streamFor = (experiment: Experiment, player: number, use: (typeof USES)[number]): Random =>
  new Random(seedOf(experiment), player * USES.length + USES.indexOf(use))

export const roundingStream = (experiment: Experiment): Random =>
  new Random(seedOf(experiment), MOST_PLAYERS * USES.length)
