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
} as const
