import type { Shell } from '../base/hints'
import type { Attribution } from '../experiment/attribution'
import type { DeviceRequest, GeneratedCode } from '../experiment/device'
import type { CheckReport, Fit, Landscape, PlanProgress, PlanReport } from '../experiment/reports'
import type { Point } from '../experiment/result'
import type { ReadOptions } from '../experiment/schema'
import type {
  Draft,
  Example,
  FilePreview,
  HistoryPage,
  Libraries,
  OpenOptions,
  RunDetail,
  RunQuery,
  RunSummary,
  Saved,
  SavedFigure,
  Affected,
  DeletedItem,
  DraftState,
  HistoryEntry,
  SweepDetail,
  SweepSummary,
  Upload,
} from './contract'

/**
 * `POST api/call/NAME` takes the argument and gives the result, both through `encodeJson`. Besides these there are
 * `POST api/upload?name=…` (the file's bytes → Upload), `GET api/events`, `GET api/export/library`,
 * `GET api/export/run/ID/experiment|json|csv|solution|fitted` (the last two take `?tabs` for a clipboard) and
 * `POST api/export/runs/csv|library` (`{ ids }` → the file).
 * Each request concerns the library that its `?library=` names, or else the one that was opened last.
 */
export interface Calls {
  about(argument: object): { version: string; workers: number; shell: Shell }
  listExamples(argument: object): Example[]
  openExample(argument: { id: string }): Draft
  previewFile(argument: { upload: Upload; options: ReadOptions }): FilePreview
  openFile(argument: { upload: Upload; options: OpenOptions }): { draft: Draft; warnings: string[] }
  check(argument: { draft: Draft }): CheckReport
  /** With a `key` of the caller's choice it can be watched, and stopped: it then gives what it has found. */
  plan(argument: { draft: Draft; accuracy?: number; key?: string }): PlanReport
  /** Null until each bound has its plan, and after the end. */
  getPlanProgress(argument: { key: string }): PlanProgress | null
  stopPlan(argument: { key: string }): null
  /** Null unless the problem has two scalar variables. The ranges take in `points`. */
  landscape(argument: { draft: Draft; points: [number, number][] }): Landscape | null
  /** A bilinear game's payoffs to the maximiser (rows), if it has at most 100 rows and columns. */
  payoffs(argument: { draft: Draft }): number[][] | null
  /** A solver in integer C, with the text of its files. */
  codegen(argument: { draft: Draft } & DeviceRequest): GeneratedCode
  /** A template's fit at this solution, with at most 2,000 rows. Null for any other problem. */
  fit(argument: { draft: Draft; solution: Point }): Fit | null
  /** Refuses a bad experiment; otherwise answers once the run is stored, long before it ends. */
  startRun(argument: { draft: Draft }): RunSummary
  /** As `startRun`, by the method that suits the problem, unless the experiment names one. */
  startSolve(argument: { draft: Draft }): RunSummary
  startAudit(argument: { draft: Draft; log: Upload }): RunSummary
  stopRun(argument: { id: string }): null
  listRuns(argument: RunQuery): { runs: RunSummary[]; total: number; tags: string[] }
  /** A sweep is one row, and stands where its first run would. */
  listHistory(argument: RunQuery): HistoryPage
  /** The entries that match, of the runs and sweeps with these ids. */
  listEntries(argument: RunQuery & { ids: string[] }): HistoryEntry[]
  getRun(argument: { id: string }): RunDetail
  /** Null if it was stopped, as it is by the next such call. */
  attributeRun(argument: { id: string }): Attribution | null
  stopAttributing(argument: object): null
  annotateRun(argument: { id: string; name?: string; tags?: string[]; notes?: string }): RunSummary
  /** These calls take the ids of runs and of sweeps. */
  tagRuns(argument: { ids: string[]; add?: string[]; remove?: string[] }): null
  deleteRuns(argument: { ids: string[] }): Affected
  restoreRuns(argument: { ids: string[] }): Affected
  /** Deletes for good. */
  eraseRuns(argument: { ids: string[] }): Affected
  listDeleted(argument: { offset?: number; limit?: number }): { items: DeletedItem[]; total: number }
  /** Starts the draft's `sweep`, or picks it up where it stopped. */
  startSweep(argument: { draft: Draft }): SweepSummary
  resumeSweep(argument: { id: string }): SweepSummary
  renameSweep(argument: { id: string; name: string }): null
  stopSweep(argument: { id: string }): null
  listSweeps(argument: object): SweepSummary[]
  getSweep(argument: { id: string }): SweepDetail
  /** The experiment need not be valid yet. It replaces the problem `id` only if it has the same name. */
  saveProblem(argument: { id?: string; draft: Draft }): Saved
  listProblems(argument: object): Saved[]
  openProblem(argument: { id: string }): Draft
  deleteProblem(argument: { id: string }): null
  saveFigure(argument: { id?: string; name: string; settings: SavedFigure['settings'] }): SavedFigure
  listFigures(argument: object): SavedFigure[]
  deleteFigure(argument: { id: string }): null
  /** Drafts and preferences belong to the library of the launch, whichever is open. */
  saveDraft(argument: { id: string; state: DraftState }): null
  /** Without an id, the latest draft. */
  openDraft(argument: { id?: string }): { id: string; state: DraftState } | null
  /** Those that have unsaved changes. */
  listDrafts(argument: object): Saved[]
  deleteDraft(argument: { id: string }): null
  getPreference(argument: { key: string }): unknown
  setPreference(argument: { key: string; value: unknown }): null
  listLibraries(argument: object): Libraries
  /** Opens the library of that name in the data folder, creating it if asked to. New tabs will show it. */
  switchLibrary(argument: { name: string; create?: boolean }): Libraries
  importLibrary(argument: { upload: Upload }): { added: number; restored: number; skipped: number }
}
