import { listOf, placed, quote } from '@shared/table/messages'
import type { BoundEntry } from './mps-entries'
import type { Column } from './program'

/** What each type of bound says of its column. */
const MEANINGS: Record<string, (value: number) => Partial<Column>> = {
  LO: (lower) => ({ lower }),
  UP: (upper) => ({ upper }),
  FX: (value) => ({ lower: value, upper: value }),
  FR: () => ({ lower: -Infinity, upper: Infinity }),
  MI: () => ({ lower: -Infinity }),
  PL: () => ({ upper: Infinity }),
  BV: () => ({ lower: 0, upper: 1, integer: true }),
  LI: (lower) => ({ lower, integer: true }),
  UI: (upper) => ({ upper, integer: true }),
  SC: (upper) => ({ upper, semiContinuous: true }),
  SI: (upper) => ({ upper, semiContinuous: true, integer: true }),
}

/** The BOUNDS of an MPS file. Those of one column apply in order, so FR and then UP leaves only the upper bound. */
export class MpsBounds {
  private readonly given = new Map<number, { types: string[]; bounds: Partial<Column> }>()
  private readonly overruled = new Set<number>()

  /** False if the column has a bound of this type already, which then stands. */
  add({ type, index, value }: BoundEntry): boolean {
    const { types, bounds } = this.given.get(index) ?? { types: [], bounds: {} }
    if (types.includes(type)) return false
    const next = { ...bounds, ...MEANINGS[type](value) }
    if ((['lower', 'upper'] as const).some((side) => Number.isFinite(bounds[side]) && bounds[side] !== next[side]))
      this.overruled.add(index)
    this.given.set(index, { types: types.concat(type), bounds: next })
    return true
  }

  applyTo(file: string, unbounded: Column[]): { columns: Column[]; warnings: string[] } {
    const freed: number[] = []
    const columns = unbounded.map((column, j) => {
      const bounds = this.given.get(j)?.bounds
      // By the format's oldest rule, an integer with no bounds at all is binary.
      if (!bounds) return column.integer ? { ...column, upper: 1 } : column
      if (bounds.lower !== undefined || bounds.upper! >= 0) return { ...column, ...bounds }
      freed.push(j)
      return { ...column, ...bounds, lower: -Infinity }
    })
    const warning = (indices: number[], text: string): string[] => {
      const names = indices.map((j) => quote(columns[j].name))
      return names.length > 0 ? [placed({ file }, `${text}: ${listOf(names, 5)}.`)] : []
    }
    const warnings = [
      ...warning(freed, 'With a negative upper bound and no lower one, the lower bound is −∞ instead of 0'),
      ...warning([...this.overruled], 'A later bound replaced an earlier one of the same column'),
    ]
    return { columns, warnings }
  }
}
