import type { BoundName, Limited } from '../experiment/bounds'
import type {
  Certificate,
  Checkpoint,
  ErrorSizes,
  Outcome,
  RunResult,
  Setting,
  Solver,
  Status,
} from '../experiment/result'
import type { Experiment, ReadOptions } from '../experiment/schema'
import type { Place } from '../base/refusal'

/** An experiment as the page holds it. It can name only the files in `files`: name → SHA-256 of an upload. */
export interface Draft {
  experiment: Experiment
  files: Record<string, string>
  /** For the runs that are started from it. */
  tags?: string[]
  /** The program that was its oracle, for the page to show. A request's is ignored. */
  oracle?: string
}

export interface Example {
  id: string
  setting: Setting
  /** Examples that teach come before the classical test problems. */
  kind: 'lesson' | 'classic'
  name: string
  description: string
  /** The objective, for the card. */
  formula: string
  hasSweep: boolean
}

export type FileKind = 'experiment' | 'table' | 'matrix' | 'libsvm' | 'program' | 'game' | 'plant' | 'library'

export interface Upload {
  name: string
  hash: string
  kind: FileKind
}

export interface FilePreview {
  sheets?: string[]
  /** The arrays of an archive. The preview is of the first, unless one is chosen. */
  keys?: string[]
  /** `predicts` says whether a template takes the column when none are named. */
  columns: { name: string; numeric: boolean; predicts: boolean; missing: number }[]
  rowCount: number
  /** The first rows, as text. */
  rows: string[][]
  warnings: string[]
}

export const TABLE_TEMPLATES = ['median', 'quantile', 'minimax', 'lasso', 'svm', 'game'] as const
export type TemplateName = (typeof TABLE_TEMPLATES)[number]
/** `control` reads a plant, and the others a table. */
export const TEMPLATE_NAMES = [...TABLE_TEMPLATES, 'control'] as const

/** How a file that is not an experiment becomes one. */
export interface OpenOptions extends ReadOptions {
  template?: (typeof TEMPLATE_NAMES)[number]
  target?: string
  /** The columns that predict the target. Default: all others. */
  columns?: string[]
  /** τ of the quantile template. */
  quantile?: number
  /** The weight of the regulariser in the lasso and svm templates. */
  penalty?: number
  /** Half the side of the box that holds the standardised coefficients. */
  radius?: number
  relax?: boolean
}

/** A row of the history. */
export interface RunSummary {
  id: string
  name: string
  kind: 'run' | 'audit'
  /** ISO 8601. */
  createdAt: string
  status: Status
  setting: Setting | null
  iterations: number
  plannedIterations: number
  seconds: number
  best: number | null
  /** The certified gap of the solution: the certificate's width. It is conditional if the certificate is. */
  certifiedGap: number | null
  /** mean − f*, or a game's duality gap. Users' scripts read it; Subgrad shows `certifiedGap` and `gaps`. */
  gap: number | null
  /** What the run did, in each quantity that a bound can limit. Outside the set a value's gap can be negative. */
  gaps?: Partial<Record<Limited, number>>
  /** The tightest deterministic bound that applies. It limits `gaps[guaranteeOn]`, and not `certifiedGap`. */
  guarantee: number | null
  guaranteeOn?: Limited
  /** The value of each deterministic bound that applies. */
  applying?: Partial<Record<BoundName, number>>
  /** Whether `guarantee` rests on an asserted constant or on the reference solution. */
  asserted?: boolean
  certificate: Certificate
  errors: ErrorSizes | null
  /** Both are null for an audit. `format` names every number format in use. */
  method: Solver | null
  format: string | null
  step?: Outcome['step']
  tags: string[]
  notes: string
  /** The first of the sweeps that hold it. */
  sweepId: string | null
  deletedAt?: string
}

export interface RunDetail {
  summary: RunSummary
  draft: Draft
  /** Null while the run waits or is being prepared, or if it failed before its first step. */
  result: RunResult | null
  /** Why a run without a result failed. */
  message?: string
  checkpoints: Checkpoint[]
  /** The release of Subgrad that made it. */
  madeBy: string
}

export interface RunQuery {
  /** Matched against id, name, notes, tags and formula. */
  search?: string
  setting?: Setting
  status?: Status
  tag?: string
  method?: Solver
  format?: string
  /** Runs in which this error was measured, or none was. */
  errors?: keyof ErrorSizes | 'none'
  sweepId?: string
  /** The deleted runs, in place of the others. */
  deleted?: boolean
  sort?: 'createdAt' | 'name' | 'iterations' | 'seconds' | 'best' | 'certifiedGap' | 'gap' | 'guarantee'
  descending?: boolean
  offset?: number
  limit?: number
}

export interface SweepSummary {
  id: string
  name: string
  createdAt: string
  fields: string[]
  /** Its points, those that are settled or refused, and the refused ones. */
  total: number
  done: number
  refusedCount: number
  /** The runs that it holds and that are not deleted. */
  runCount: number
  running: boolean
  /** What each of its new runs is given. */
  tags: string[]
  notes: string
  deletedAt?: string
}

/** The runs of one sweep that match a query, as one row of the history. */
export interface SweepGroup {
  sweep: SweepSummary
  count: number
  methods: Solver[]
  formats: string[]
  tags: string[]
  /** The largest of each. */
  errors: ErrorSizes
  /** The least and the greatest. */
  certifiedGaps: [number, number] | null
  /** Whether some gap is certified only on a condition. */
  conditional: boolean
  iterations: number
  seconds: number
}

export interface HistoryPage {
  rows: (RunSummary | SweepGroup)[]
  /** How many rows and runs match, on all pages. */
  total: number
  runCount: number
  /** All that occur in the library. */
  tags: string[]
  methods: Solver[]
  formats: string[]
}

/** A run as the history lists it: under a sweep, or by itself. A sweep that holds no run has an entry without one. */
export interface HistoryEntry {
  runId: string | null
  sweepId: string | null
}

export const DAYS_TO_RESTORE = 30

export interface DeletedItem {
  id: string
  kind: RunSummary['kind'] | 'sweep'
  name: string
  deletedAt: string
  /** The runs that restoring it brings back. */
  runCount: number
}

/** The ids of what was deleted or restored. */
export type Affected = Record<'runs' | 'sweeps', string[]>

export interface SweepDetail extends SweepSummary {
  draft: Draft
  /** `values` follow `fields`. `bestGap` is best − f*, or a game's duality gap. */
  runs: { values: unknown[]; run: RunSummary; bestGap?: number | null }[]
  /** The points that could not be run, each with the reason. They count as done. */
  refused?: { values: unknown[]; message: string }[]
}

/** A saved problem, figure or draft, as a list shows it. */
export interface Saved {
  id: string
  name: string
  savedAt: string
}

export interface SavedFigure extends Saved {
  /** The explorer's whole state, as its address would hold it. */
  settings: Record<string, string>
}

/** What an editor holds. */
export interface DraftState {
  draft: Draft
  /** Whether it has edits that are in no run and no saved problem. */
  changed: boolean
  /** The saved problem that the draft came from. */
  savedId?: string
  /** What the reader of its file had to say. */
  warnings?: string[]
}

export interface Libraries {
  /** The open library: its name, and where it lies. */
  current: string
  path: string
  names: string[]
}

/** Sent on `api/events`, as JSON in unnamed events. The page fetches what changed. */
export type ServerEvent =
  | { type: 'run'; run: RunSummary }
  | { type: 'sweep'; sweep: SweepSummary }
  /** Anything may have changed: another process wrote, or many runs changed at once. */
  | { type: 'library' }

/** The body of every error response. A refusal has status 422. */
export interface ApiError {
  message: string
  reason?: string
  place?: Place
}
