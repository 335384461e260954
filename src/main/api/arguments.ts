import { z } from 'zod'
import type { Calls } from '@shared/api/calls'
import { TEMPLATE_NAMES } from '@shared/api/contract'
import { LONGEST_NAME } from '@shared/experiment/point-name'
import { WORDS } from '@shared/experiment/device'
import { readOptionsSchema, type Experiment } from '@shared/experiment/schema'
import { ERROR_FILTERS, SETTINGS, SOLVERS, SORT_KEYS, STATUSES } from '../library/vocabulary'
import { HASH_PATTERN } from '../services/blob-store'

const nothing = z.object({})
const id = z.string()
const hash = z.string().regex(HASH_PATTERN, 'is not a SHA-256.')
const name = z.string().trim().min(1).max(LONGEST_NAME)
const count = z.number().int().min(0)
const upload = z.object({ name: z.string(), hash })
/** The experiment itself is checked in a worker, since its data may be large. */
const draft = z.object({
  experiment: z.looseObject({}).transform((experiment) => experiment as Experiment),
  files: z.record(z.string(), hash),
  tags: z.array(z.string()).optional(),
})

const draftState = z.object({
  draft: draft.extend({ oracle: z.string().optional() }),
  changed: z.boolean(),
  savedId: id.optional(),
  warnings: z.array(z.string()).optional(),
})

const openOptions = readOptionsSchema.extend({
  template: z.enum(TEMPLATE_NAMES).optional(),
  target: z.string().optional(),
  columns: z.array(z.string()).optional(),
  quantile: z.number().optional(),
  penalty: z.number().optional(),
  radius: z.number().optional(),
  relax: z.boolean().optional(),
})

const query = z.object({
  search: z.string(),
  setting: z.enum(SETTINGS),
  status: z.enum(STATUSES),
  tag: z.string(),
  method: z.enum(SOLVERS),
  format: z.string(),
  errors: z.enum(ERROR_FILTERS),
  sweepId: id,
  sort: z.enum(SORT_KEYS),
  descending: z.boolean(),
  offset: count,
  limit: count,
})

const annotation = z.object({ name: z.string(), tags: z.array(z.string()), notes: z.string() })

export const SELECTION = z.object({ ids: z.array(id) })

/** What each call takes. */
export const ARGUMENTS = {
  about: nothing,
  listExamples: nothing,
  openExample: z.object({ id }),
  previewFile: z.object({ upload, options: readOptionsSchema.strip() }),
  openFile: z.object({ upload, options: openOptions }),
  check: z.object({ draft }),
  plan: z.object({ draft, accuracy: z.number().positive().optional(), key: id.optional() }),
  getPlanProgress: z.object({ key: id }),
  stopPlan: z.object({ key: id }),
  landscape: z.object({ draft, points: z.array(z.tuple([z.number(), z.number()])) }),
  payoffs: z.object({ draft }),
  codegen: z.object({
    draft,
    accuracy: z.number().positive().optional(),
    distance: z.number().positive().optional(),
    bits: z.literal(WORDS).optional(),
    name: z.string().optional(),
  }),
  fit: z.object({ draft, solution: z.record(z.string(), z.array(z.number())) }),
  startRun: z.object({ draft }),
  startSolve: z.object({ draft }),
  startAudit: z.object({ draft, log: upload }),
  stopRun: z.object({ id }),
  listRuns: query.partial(),
  listHistory: query.partial(),
  listEntries: query.partial().extend(SELECTION.shape),
  getRun: z.object({ id }),
  attributeRun: z.object({ id }),
  stopAttributing: nothing,
  annotateRun: annotation.partial().extend({ id }),
  tagRuns: SELECTION.extend({ add: z.array(z.string()).optional(), remove: z.array(z.string()).optional() }),
  deleteRuns: SELECTION,
  restoreRuns: SELECTION,
  eraseRuns: SELECTION,
  listDeleted: query.pick({ offset: true, limit: true }).partial(),
  startSweep: z.object({ draft }),
  resumeSweep: z.object({ id }),
  renameSweep: z.object({ id, name }),
  stopSweep: z.object({ id }),
  listSweeps: nothing,
  getSweep: z.object({ id }),
  saveProblem: z.object({ id: id.optional(), draft }),
  listProblems: nothing,
  openProblem: z.object({ id }),
  deleteProblem: z.object({ id }),
  saveFigure: z.object({ id: id.optional(), name, settings: z.record(z.string(), z.string()) }),
  listFigures: nothing,
  deleteFigure: z.object({ id }),
  saveDraft: z.object({ id, state: draftState }),
  openDraft: z.object({ id: id.optional() }),
  listDrafts: nothing,
  deleteDraft: z.object({ id }),
  getPreference: z.object({ key: z.string() }),
  setPreference: z.object({ key: z.string(), value: z.unknown().optional() }),
  listLibraries: nothing,
  switchLibrary: z.object({ name: z.string(), create: z.boolean().optional() }),
  importLibrary: z.object({ upload }),
} satisfies Record<keyof Calls, z.ZodType>

export type ArgumentOf<Name extends keyof Calls> = z.infer<(typeof ARGUMENTS)[Name]>
