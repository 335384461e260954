import { z } from 'zod'
import { LIMITS } from '../base/limits'
import { ERROR_MODELS, FORMAT_PLACES, METHOD_KINDS, RETRACTION_KINDS, ROUNDING_MODES, STEP_RULES } from './choices'

export * from './choices'

export const NAME_PATTERN = /^[\p{L}_][\p{L}\p{N}_]*$/u

export const NO_MATRIX_VARIABLES =
  'There are no matrix variables: every variable is a vector, and every matrix is data. ' +
  'Declare a vector for each column, or one long vector and take ranges of it.'

const name = z.string().regex(NAME_PATTERN, 'is not a name: use a letter or _, then letters, digits or _')
const count = z.number().int().min(1)
const size = z.number().min(0)
const errorSize = z.union([size, z.string()])
const perPlayer = z.union([errorSize, z.tuple([errorSize, errorSize])])
/** JSON has no infinity, and a side of a constraint may need one. */
const cell = z.union([z.number(), z.enum(['Infinity', '-Infinity'])])

export const readOptionsSchema = z.strictObject({
  sheet: z.union([z.string(), count]).optional().describe('A sheet of a workbook, by name or by number from 1'),
  key: z.string().optional().describe('An array of a .npz file, by name'),
  header: z.boolean().optional().describe('Whether the first row of the table names the columns'),
  labels: z.boolean().optional().describe('Whether the first column of the table names the rows'),
  totals: z.boolean().optional().describe('Whether the last row of the table holds totals, and is to be skipped'),
  decimal: z.enum(['.', ',']).optional().describe('The decimal mark, which settles numbers such as 1,234'),
  delimiter: z.string().length(1).optional().describe('The character between cells; a space means any white space'),
  encoding: z.string().optional().describe('The text encoding, such as windows-1252'),
  missing: z.enum(['refuse', 'drop']).optional().describe('What to do with rows that lack a value'),
})

const column = z.union([z.string(), count])

const fileDataSchema = readOptionsSchema.extend({
  file: z.string().min(1).describe('A path relative to the experiment'),
  columns: z.array(column).min(1).optional().describe('Names, or numbers from 1'),
  indicators: z
    .array(column)
    .optional()
    .describe('Text columns to read as one 0/1 column for each value but the first'),
  positive: z.string().optional().describe('Read a column of two values as +1 for this one and −1 for the other'),
  part: z.enum(['features', 'labels']).optional().describe('The part of a LIBSVM file'),
  standardize: z.boolean().optional().describe('Give each column mean 0 and population deviation 1'),
  center: z.boolean().optional().describe('With standardize, false only scales, so that sparse data stays sparse'),
})

const sparseDataSchema = z.strictObject({
  shape: z.tuple([count.max(LIMITS.sparseSide), count.max(LIMITS.sparseSide)]).describe('Rows and columns'),
  row: z.array(count).describe('The row of each entry, from 1'),
  column: z.array(count).describe('The column of each entry, from 1'),
  value: z.array(z.number()),
})

const dataSchema = z.union([
  cell,
  z.array(cell).min(1),
  z.array(z.array(z.number()).min(1)).min(1),
  fileDataSchema,
  sparseDataSchema,
])

const rangeEnd = z.union([z.number(), z.array(z.number()).min(1)])

const rangeSchema = z.strictObject({
  lower: rangeEnd.describe('The least value: one number for all entries, or one for each'),
  upper: rangeEnd.describe('The greatest value: one number for all entries, or one for each'),
})

const coefficientsSchema = z
  .strictObject({
    weights: name.describe('The variable that holds one weight for each column'),
    intercept: name.optional(),
    columns: z.array(z.strictObject({ name: z.string(), mean: z.number(), deviation: z.number().positive() })),
    target: z.strictObject({ name: z.string(), mean: z.number(), deviation: z.number().positive() }),
  })
  .describe('How a linear model on standardised data is reported in the original units')

const problemSchema = z.strictObject({
  variables: z.record(name, count.max(LIMITS.variables)).describe('The length of each variable'),
  data: z.record(name, dataSchema).optional().describe('Numbers, lists, lists of rows and files, by name'),
  parameters: z
    .record(name, rangeSchema)
    .optional()
    .describe('Entries of data that change from call to call, each with its range. A plan covers the whole range'),
  minimize: z.string().optional().describe('A convex formula, or "oracle" for your own program'),
  maximize: z.string().optional().describe('A concave formula, or "oracle" for your own program'),
  maximizeOver: z.array(name).optional().describe("With minimize, the second player's variables"),
  subjectTo: z.array(z.string()).optional().describe('Constraints'),
  start: z
    .record(name, z.union([z.number(), z.array(z.number())]))
    .optional()
    .describe('The first iterate. Default: a point of the set nearest the origin'),
  labels: z
    .record(name, z.array(z.string()))
    .optional()
    .describe('Names for the entries of a variable, or for the rows of data'),
  coefficients: coefficientsSchema.optional(),
  relaxed: z
    .boolean()
    .optional()
    .describe('Whether this is the continuous relaxation of a problem with integer variables'),
})

const retractionSchema = z.strictObject({
  kind: z.enum(RETRACTION_KINDS).optional().describe('Default: projection where it has a closed form, else cyclic'),
  sweeps: count.optional().describe('A fixed number of sweeps, or with a tolerance the most allowed'),
  tolerance: z.number().positive().optional().describe('Sweep until the projection error is at most this'),
})

const methodSchema = z.strictObject({
  kind: z.enum(METHOD_KINDS).optional().describe('Default: subgradient'),
  iterations: count.max(LIMITS.iterations).optional().describe('Default: 100,000'),
  step: z
    .union([z.number().positive(), z.string()])
    .optional()
    .describe('A number; auto (default), theorem, polyak, level, adaptive or anchored; or a formula in t and g'),
  target: z.number().optional().describe('A guess of the optimum, for the step polyak'),
  restart: z.boolean().optional().describe('For accelerated and extragradient. Their bounds need false, the default'),
  retraction: retractionSchema.optional(),
  accuracy: z.number().positive().optional().describe('Stop as soon as the certificate is this narrow'),
})

const formatsSchema = z.strictObject({
  iterate: z.string().optional().describe('The format of x_t. Default: errors.arithmetic'),
  argument: z.string().optional().describe("The format of the functions' arguments. Default: errors.arithmetic"),
  subgradient: z.string().optional().describe('The format of the subgradient. Default: errors.arithmetic'),
  data: z.string().optional().describe("The format of the objective's data, rounded once to nearest. Default: float64"),
})

const errorsSchema = z.strictObject({
  model: z.enum(ERROR_MODELS).optional().describe('How injected errors are aimed. Default: random'),
  subgradient: perPlayer
    .optional()
    .describe('δ_f: a number, or a formula in t and g; in a game, also [minimiser, maximiser]'),
  projection: perPlayer
    .optional()
    .describe('δ_C: a number, or a formula in t and g; in a game, also [minimiser, maximiser]'),
  inexactness: perPlayer
    .optional()
    .describe('Δ: a number, or a formula in t and g; in a game, also [minimiser, maximiser]'),
  seed: z.number().int().optional().describe('Default: 1'),
  arithmetic: z
    .string()
    .optional()
    .describe(
      'float64 (default), float32, float16, bfloat16, float8e4m3, float8e5m2, float(EXPONENT,FRACTION) or fixed(BITS,FRACTION)',
    ),
  rounding: z.enum(ROUNDING_MODES).optional().describe('Default: nearest'),
  formats: formatsSchema.optional(),
  risk: z.number().gt(0).lt(1).optional().describe('The chance that the bound unbiased may fail. Default: 1e-6'),
})

const OUTPUT_POINTS = ['last', 'best', 'average'] as const

const goalSchema = z
  .strictObject({
    accuracy: z.number().positive().describe('The gap that the point should be within'),
    point: z.enum(OUTPUT_POINTS).optional().describe('The point that is put out. Default: last'),
  })
  .describe('What a plan asked of the run. It changes no step: the result says whether it was met')

// prettier-ignore
export const CONSTANT_NAMES = [
  'M', 'L', 'Lwide', 'R', 'D', 'G', 'r', 'Kbar', 'Lbar', 'K1', 'L1', 'r0',
  'M1', 'M2', 'L2', 'Lwide1', 'Lwide2', 'R1', 'R2', 'D1', 'D2', 'G1', 'G2', 'r1', 'r2', 'beta', 'mu',
] as const
/** Those of the anchor z are derived, and cannot be asserted. */
export type ConstantName = (typeof CONSTANT_NAMES)[number] | 'Rz' | 'Gz' | 'eta'

export const experimentSchema = z.strictObject({
  $schema: z.string().optional(),
  version: z.literal(1).optional(),
  name: z.string().optional(),
  description: z.string().optional().describe('What the experiment is, and what to look for'),
  assumptions: z
    .array(z.string())
    .optional()
    .describe('What was assumed in making the problem from a file; every result repeats it'),
  problem: problemSchema,
  method: methodSchema.optional(),
  errors: errorsSchema.optional(),
  goal: goalSchema.optional(),
  constants: z
    .partialRecord(z.enum(CONSTANT_NAMES), size)
    .optional()
    .describe('Asserted values; they replace derived ones'),
  sweep: z.record(z.string(), z.array(z.unknown()).min(1)).optional().describe('Field path → the values to try'),
})

export type Experiment = z.infer<typeof experimentSchema>
export type ProblemSpec = Experiment['problem']
export type DataSpec = z.infer<typeof dataSchema>
export type RangeSpec = z.infer<typeof rangeSchema>
export type FileData = z.infer<typeof fileDataSchema>
export type SparseData = z.infer<typeof sparseDataSchema>
export type ReadOptions = z.infer<typeof readOptionsSchema>
export type RetractionSpec = z.infer<typeof retractionSchema>
export type RetractionKind = (typeof RETRACTION_KINDS)[number]
export type StepRuleName = (typeof STEP_RULES)[number]
export type OutputPoint = (typeof OUTPUT_POINTS)[number]
export type RoundingMode = (typeof ROUNDING_MODES)[number]
export type FormatPlace = (typeof FORMAT_PLACES)[number]
export type ErrorModel = (typeof ERROR_MODELS)[number]
