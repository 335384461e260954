/** "w[1]", "w[2]", …, in the order of the variables. The columns of the subgradient put "g_" before these. */
export const entryNames = (variables: Record<string, number>): string[] =>
  Object.entries(variables).flatMap(([name, length]) => Array.from({ length }, (_, i) => `${name}[${i + 1}]`))
