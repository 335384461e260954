import { fileRefusal, placed, quote, type FilePlace } from '@shared/table/messages'
import { MpsBounds } from './mps-bounds'
import { MpsEntries } from './mps-entries'
import { symmetricMatrix, type QuadraticEntry } from './mps-quadratic'
import { MpsSets } from './mps-sets'
import { newColumn, Triplets, type Column, type Interval, type Program } from './program'

interface Row {
  name: string
  type: string
  /** Its place among the constraints. An N row is none. */
  constraint?: number
  /** The last column with a coefficient here. */
  lastColumn?: number
  RHS?: number
  RANGES?: number
}

const MOST_WARNINGS = 10
const MARKER = /'MARKER'\s+(\S+)/

function intervalOf({ name, type, RHS: side = 0, RANGES: range }: Row): Interval {
  const width = Math.abs(range ?? (type === 'E' ? 0 : Infinity))
  const reachesDown = type === 'L' || (type === 'E' && range !== undefined && range < 0)
  if (reachesDown) return { name, lower: width === Infinity ? -width : side - width, upper: side }
  return { name, lower: side, upper: width === Infinity ? width : side + width }
}

/** Gathers the entries of an MPS file into a program. */
export class MpsBuilder {
  readonly entries = new MpsEntries()
  private readonly rows: Row[] = []
  private readonly constraints: Row[] = []
  private objective?: Row
  private readonly columns: Column[] = []
  private readonly coefficients = new Triplets()
  private readonly bounds = new MpsBounds()
  private quadratic?: { section: string; entries: QuadraticEntry[] }
  private readonly sets = new MpsSets()
  private isIntegerBlock = false
  private readonly warnings: string[] = []

  constructor(private readonly file: string) {}

  addRow(place: FilePlace, text: string): void {
    const row: Row = this.entries.row(place, text)
    if (this.entries.indexOf('row', row.name) !== undefined)
      throw fileRefusal(place, `There is a row ${quote(row.name)} already.`)
    this.entries.declare('row', row.name)
    this.rows.push(row)
    if (row.type !== 'N') row.constraint = this.constraints.push(row) - 1
    else if (!this.objective) this.objective = row
    else if (this.rows.length === this.constraints.length + 2)
      this.warn(place, 'Only the first N row is the objective. The others were left out.')
  }

  addCoefficients(place: FilePlace, text: string): void {
    const marker = MARKER.exec(text)?.[1]
    if (marker) return this.mark(place, marker)
    const { owner, pairs } = this.entries.pairs(place, 'COLUMNS', 'row', text)
    if (owner && owner !== this.columns.at(-1)?.name) {
      if (this.entries.indexOf('column', owner) !== undefined)
        throw fileRefusal(place, `The column ${quote(owner)} came earlier, and a column's entries must stand together.`)
      this.entries.declare('column', owner)
      this.columns.push({ ...newColumn(owner), integer: this.isIntegerBlock })
    }
    const j = this.columns.length - 1
    for (const { index, value } of pairs.filter(({ value }) => value !== 0)) {
      const row = this.rows[index]
      if (row.lastColumn === j) this.warnOfRepeat(place, `coefficient of ${quote(owner)} in ${quote(row.name)}`)
      else if (row === this.objective) this.columns[j].cost = value
      else if (row.constraint !== undefined) this.coefficients.add(row.constraint, j, value)
      row.lastColumn = j
    }
  }

  addSides(place: FilePlace, section: 'RHS' | 'RANGES', text: string): void {
    const { owner, pairs } = this.entries.pairs(place, section, 'row', text)
    if (!this.sets.admits(section, owner)) return
    for (const { index, value } of pairs) {
      const row = this.rows[index]
      if (section === 'RANGES' && row.type === 'N')
        this.warn(place, `The N row ${quote(row.name)} can have no range, so this was left out.`)
      if (row[section] !== undefined) this.warnOfRepeat(place, `entry of ${section} for ${quote(row.name)}`)
      row[section] ??= value
    }
  }

  addBound(place: FilePlace, text: string): void {
    const entry = this.entries.bound(place, text)
    if (this.sets.admits('BOUNDS', entry.set) && !this.bounds.add(entry))
      this.warnOfRepeat(place, `${entry.type} bound of ${quote(this.columns[entry.index].name)}`)
  }

  openQuadratic(place: FilePlace, section: string, row: string): void {
    if (row && row !== this.objective?.name)
      throw fileRefusal(
        place,
        `${quote(row)} is not the objective. For quadratic constraints, write an experiment file.`,
      )
    if (this.quadratic) throw fileRefusal(place, `The quadratic objective is in ${this.quadratic.section} already.`)
    this.quadratic = { section, entries: [] }
  }

  addQuadratic(place: FilePlace, section: string, text: string): void {
    const { owner, pairs } = this.entries.pairs(place, section, 'column', text)
    const i = this.entries.indexOf('column', owner)
    if (i === undefined) throw fileRefusal(place, this.entries.unknown('column', owner))
    for (const { index: j, value } of pairs) this.quadratic!.entries.push({ place, i, j, value })
  }

  build(maximize: boolean): { program: Program; warnings: string[] } {
    const { file, constraints, objective } = this
    const bounded = this.bounds.applyTo(file, this.columns)
    const { section = '', entries = [] } = this.quadratic ?? {}
    const { Q, warnings } = symmetricMatrix(section, entries, this.columns)
    const A = this.coefficients.build(constraints.length, this.columns.length)
    // The objective's right-hand side is minus its constant.
    const constant = -(objective?.RHS ?? 0)
    const program = { maximize, columns: bounded.columns, rows: constraints.map(intervalOf), A, Q, constant }
    const notes = this.sets.notes().concat(objective ? [] : 'It has no N row, so the objective has no linear part.')
    const general = notes.map((note) => placed({ file }, note))
    return { program, warnings: [...this.warnings, ...general, ...bounded.warnings, ...warnings] }
  }

  private mark(place: FilePlace, marker: string): void {
    if (!["'INTORG'", "'INTEND'"].includes(marker))
      throw fileRefusal(place, `Subgrad reads the markers 'INTORG' and 'INTEND', and not ${quote(marker)}.`)
    this.isIntegerBlock = marker === "'INTORG'"
  }

  private warnOfRepeat(place: FilePlace, what: string): void {
    this.warn(place, `This is a second ${what}. Only the first was read.`)
  }

  private warn(place: FilePlace, text: string): void {
    if (this.warnings.length < MOST_WARNINGS) this.warnings.push(placed(place, text))
  }
}
