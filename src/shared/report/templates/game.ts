import type { DataSpec, Experiment } from '../../experiment/schema'

export interface GameData {
  name: string
  /** What the column player pays the row player. */
  payoffs: DataSpec
  shape: [number, number]
  rowNames?: string[]
  columnNames?: string[]
}

export function matrixGame({ name, payoffs, shape, rowNames, columnNames }: GameData): Experiment {
  const labels = { ...(rowNames && { row: rowNames }), ...(columnNames && { column: columnNames }) }
  return {
    version: 1,
    name,
    description: 'A holds the payoffs to the row player, who maximises. The column player minimises.',
    problem: {
      variables: { row: shape[0], column: shape[1] },
      data: { A: payoffs },
      minimize: 'dot(row, A*column)',
      maximizeOver: ['row'],
      subjectTo: ['simplex(row)', 'simplex(column)'],
      ...((rowNames || columnNames) && { labels }),
    },
  }
}
