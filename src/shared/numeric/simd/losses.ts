/** An entry-wise atom as ../assembly/losses.ts knows it. */
export interface Loss {
  family: number
  p: number
  q: number
}

export const KINKED = 0
const [HUBER, EXP, LOGISTIC, POWER] = [1, 2, 3, 4]

const loss = (family: number, p = 0, q = 0): Loss => ({ family, p, q })

/** By an atom's `kernel`, from its parameter. An atom without one works all the same, in two passes over A. */
export const LOSSES: Record<string, ((parameter: number) => Loss) | undefined> = {
  abs: () => loss(KINKED, 1, -1),
  pos: () => loss(KINKED, 1, 0),
  pinball: (tau) => loss(KINKED, tau, tau - 1),
  huber: (k) => loss(HUBER, k),
  power: (p) => (p === 2 ? loss(HUBER, Infinity) : loss(POWER, p)),
  exp: () => loss(EXP),
  logistic: () => loss(LOGISTIC),
}
