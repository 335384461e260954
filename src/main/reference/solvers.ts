import type { Solvers } from '@shared/conic/program'
import { interiorPoint } from './clarabel'
import { loadHighs, simplex } from './highs'

export async function loadSolvers(): Promise<Solvers> {
  await loadHighs()
  return { simplex, interiorPoint }
}
