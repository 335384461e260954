/** Past a limit, input is refused before memory is taken. */
export const LIMITS = {
  formulaCharacters: 100_000,
  nesting: 200,
  variables: 1e6,
  matrixEntries: 1e8,
  /** Rows or columns of a sparse matrix, which take memory even when they are empty. */
  sparseSide: 1e7,
  fileBytes: 500e6,
  iterations: 1e12,
  sweepRuns: 100_000,
  /** Of a generated solver: its variables with those that it adds, the entries of its parameters, and its steps. */
  deviceVariables: 500,
  deviceParameters: 1000,
  deviceSteps: 1e6,
  /** Of the matrices that predict a plant's states, which its experiment holds as text. */
  plantEntries: 2e6,
} as const
