import type { ProblemSpec } from './schema'

const ORACLE = 'oracle'

/** Whether the user's own code gives the objective. A variable or data of that name wins. */
export const usesOracle = ({ minimize, maximize, variables, data }: ProblemSpec): boolean =>
  (minimize ?? maximize)?.trim() === ORACLE && !(ORACLE in { ...variables, ...data })
