import type { ProblemSpec } from '@shared/experiment/schema'
import type { Grid } from '@shared/table/typed'

/** More cells than this a side are better kept in a file than typed over. */
export const LARGEST_GRID = 30

const BILINEAR = [
  /^dot\((?<row>\w+),(?<matrix>\w+)\*(?<column>\w+)\)$/,
  /^(?<row>\w+)'\*(?<matrix>\w+)\*(?<column>\w+)$/,
]

/** The names in a game whose formula is row·(matrix·column). */
export interface MatrixGame {
  row: string
  matrix: string
  column: string
  grid: Grid
}

/** The problem as a payoff grid, if it is a game of that form with its matrix written out. */
export function matrixGameOf(problem: ProblemSpec): MatrixGame | undefined {
  const formula = (problem.minimize ?? '').replace(/\s/g, '')
  const { row, matrix, column } = BILINEAR.map((form) => form.exec(formula)?.groups).find(Boolean) ?? {}
  const rows = problem.data?.[matrix]
  const isGame = problem.maximizeOver?.length === 1 && [row, column].includes(problem.maximizeOver[0])
  if (!isGame || !Array.isArray(rows) || !Array.isArray(rows[0])) return undefined
  if (Math.max(rows.length, rows[0].length) > LARGEST_GRID) return undefined
  return {
    row,
    matrix,
    column,
    grid: { rows: rows as number[][], rowNames: problem.labels?.[row], columnNames: problem.labels?.[column] },
  }
}

/** Each player's variable follows the grid's shape, and a start of the old length is dropped. */
export function withGrid(problem: ProblemSpec, { row, matrix, column }: MatrixGame, grid: Grid): ProblemSpec {
  const variables = { ...problem.variables, [row]: grid.rows.length, [column]: grid.rows[0].length }
  const start = Object.entries(problem.start ?? {}).filter(([name]) => variables[name] === problem.variables[name])
  const labels = Object.entries({ ...problem.labels, [row]: grid.rowNames, [column]: grid.columnNames }).filter(
    ([, names]) => names,
  )
  return {
    ...problem,
    variables,
    data: { ...problem.data, [matrix]: grid.rows },
    start: start.length > 0 ? Object.fromEntries(start) : undefined,
    labels: labels.length > 0 ? (Object.fromEntries(labels) as ProblemSpec['labels']) : undefined,
  }
}

/** Cuts the grid, or extends it with zeros. */
export function resized({ rows, rowNames, columnNames }: Grid, height: number, width: number): Grid {
  const list = <T>(length: number, at: (index: number) => T): T[] => Array.from({ length }, (_, index) => at(index))
  return {
    rows: list(height, (i) => list(width, (j) => rows[i]?.[j] ?? 0)),
    rowNames: rowNames && list(height, (i) => rowNames[i] ?? `Row ${i + 1}`),
    columnNames: columnNames && list(width, (j) => columnNames[j] ?? `Column ${j + 1}`),
  }
}
