import type { Solvers } from '@shared/conic/program'
import { interiorPoint } from './clarabel'
import { simplex } from './highs'

/** Each is loaded when its first program comes. */
export const solvers: Solvers = { simplex, interiorPoint }
