import type { Setting } from '../experiment/result'
import type { ConstantName } from '../experiment/schema'

/** Each constant's symbol in LaTeX and its meaning. In a game L1 means something else: see `constantMeaning`. */
export const CONSTANT_LABELS: Record<ConstantName, { latex: string; meaning: string }> = {
  M: { latex: 'M', meaning: 'Radius of the set' },
  M1: { latex: 'M_1', meaning: "Radius of the minimiser's set" },
  M2: { latex: 'M_2', meaning: "Radius of the maximiser's set" },
  L: { latex: 'L', meaning: 'Lipschitz constant' },
  R: { latex: 'R', meaning: 'Distance from the start' },
  D: { latex: 'D', meaning: 'Diameter of the set' },
  G: { latex: 'G', meaning: 'Largest subgradient' },
  Rz: { latex: 'R_z', meaning: 'Distance from the start to the anchor' },
  Gz: { latex: 'G_z', meaning: 'Largest subgradient around the anchor' },
  eta: { latex: '\\eta', meaning: "The anchor's gap" },
  beta: { latex: '\\beta', meaning: 'Greatest curvature of the smooth part' },
  mu: { latex: '\\mu', meaning: 'Least curvature of the smooth part' },
  Lwide: { latex: 'L_{\\text{wide}}', meaning: 'Lipschitz constant with the margin' },
  r: { latex: 'r', meaning: 'Margin around the set' },
  Kbar: { latex: '\\bar K', meaning: 'Radius of the level set' },
  Lbar: { latex: '\\bar L', meaning: 'Lipschitz constant near the level set' },
  K1: { latex: 'K_1', meaning: 'Radius that holds the start' },
  L1: { latex: 'L_1', meaning: 'Lipschitz constant on the large ball' },
  r0: { latex: 'r_0', meaning: 'Margin for inexactness' },
  L2: { latex: 'L_2', meaning: "Maximiser's Lipschitz constant" },
  Lwide1: { latex: 'L_{\\text{wide},1}', meaning: "Minimiser's slope within its margin" },
  Lwide2: { latex: 'L_{\\text{wide},2}', meaning: "Maximiser's slope within its margin" },
  R1: { latex: 'R_1', meaning: "Distance from the minimiser's start" },
  R2: { latex: 'R_2', meaning: "Distance from the maximiser's start" },
  D1: { latex: 'D_1', meaning: "Diameter of the minimiser's set" },
  D2: { latex: 'D_2', meaning: "Diameter of the maximiser's set" },
  G1: { latex: 'G_1', meaning: "Minimiser's largest subgradient" },
  G2: { latex: 'G_2', meaning: "Maximiser's largest supergradient" },
  r1: { latex: 'r_1', meaning: "Minimiser's margin" },
  r2: { latex: 'r_2', meaning: "Maximiser's margin" },
}

/** In the order of reading, with the two players' constants in pairs. */
export const LISTED_CONSTANTS = Object.keys(CONSTANT_LABELS) as ConstantName[]

export const constantMeaning = (name: ConstantName, setting: Setting): string =>
  name === 'L1' && setting === 'game' ? "Minimiser's Lipschitz constant" : CONSTANT_LABELS[name].meaning
