import { z } from 'zod'
import { Refusal } from '../base/refusal'
import { formatCount, suggestion } from '../base/text'
import { CONSTANT_NAMES } from './schema'

type Issue = z.core.$ZodIssue

const TYPE_WORDS: Record<string, string> = {
  number: 'a number',
  int: 'a whole number',
  string: 'text in quotes',
  boolean: 'true or false',
  array: 'a list',
  tuple: 'a list',
  object: 'an object',
  record: 'an object',
}

export const fieldRefusal = (field: string, complaint: string): Refusal =>
  new Refusal(`${field || 'The experiment'} ${complaint}`, { field })

/** The nearest known word, or else all of them. */
export const hintFor = (word: string, known: readonly string[]): string =>
  suggestion(word, known) || ` Known here: ${known.join(', ')}.`

function show(value: unknown): string {
  if (Array.isArray(value)) return 'a list'
  if (typeof value === 'string') return JSON.stringify(value.slice(0, 60))
  return typeof value === 'object' && value !== null ? 'an object' : String(value)
}

/** What an issue's schema would have taken, if it refused the value as a whole. */
function wanted(issue: Issue | z.core.$ZodRawIssue): string[] {
  if (issue.path?.length) return []
  if (issue.code === 'invalid_type') return [TYPE_WORDS[issue.expected] ?? issue.expected]
  if (issue.code === 'invalid_value') return issue.values.map(show)
  if (issue.code !== 'invalid_union') return []
  const branches = issue.errors.map((issues) => wanted(issues[0]))
  return branches.every((words) => words.length > 0) ? [...new Set(branches.flat())] : []
}

function sizeComplaint(issue: z.core.$ZodRawIssue<z.core.$ZodIssueTooBig | z.core.$ZodIssueTooSmall>): string {
  const small = issue.code === 'too_small'
  const limit = formatCount(Number(small ? issue.minimum : issue.maximum))
  if (issue.origin === 'array' || issue.origin === 'string') {
    const unit = issue.origin === 'array' ? 'item' : 'character'
    return `must have ${small ? 'at least' : 'at most'} ${limit} ${unit}${limit === '1' ? '' : 's'}.`
  }
  if (!small && !issue.inclusive) return `must be less than ${limit}, not ${show(issue.input)}.`
  if (!small) return `is ${show(issue.input)}, past the limit of ${limit}.`
  return `must be ${issue.inclusive ? 'at least' : 'greater than'} ${limit}, not ${show(issue.input)}.`
}

/** The words that follow the field's path. */
function complaint(issue: z.core.$ZodRawIssue): string | undefined {
  if (issue.code === 'too_big' || issue.code === 'too_small') return sizeComplaint(issue)
  if (issue.code === 'unrecognized_keys') {
    const known = issue.inst instanceof z.ZodObject ? Object.keys(issue.inst.shape) : CONSTANT_NAMES
    return `has an unknown key ${show(issue.keys[0])}.${hintFor(issue.keys[0], known)}`
  }
  if (issue.input === undefined) return 'is missing.'
  const choices = wanted({ ...issue, path: [] })
  if (choices.length === 0) return undefined
  const near = issue.code === 'invalid_value' ? suggestion(String(issue.input), issue.values.map(String)) : ''
  return `must be ${choices.join(' or ')}, not ${show(issue.input)}.${near}`
}

/** Of a union's branches, the one that the user most likely meant: of the right type, and with the fewest faults. */
function likeliestBranch(branches: Issue[][]): Issue[] | undefined {
  const faults = (issues: Issue[]): number =>
    issues.reduce((sum, issue) => sum + (issue.code === 'unrecognized_keys' ? issue.keys.length : 1), 0)
  const depth = (issues: Issue[]): number => issues[0].path.length
  return branches
    .filter((issues) => wanted(issues[0]).length === 0)
    .sort((a, b) => Number(depth(b) > 1) - Number(depth(a) > 1) || faults(a) - faults(b))[0]
}

function refusalFor(issues: Issue[], above: PropertyKey[]): Refusal {
  // A misspelt key also makes the right key missing, and the misspelling is the news.
  const issue = issues.find(({ code }) => code === 'unrecognized_keys') ?? issues[0]
  const path = [...above, ...issue.path]
  const inner = issue.code === 'invalid_union' ? likeliestBranch(issue.errors) : undefined
  if (inner) return refusalFor(inner, path)
  return fieldRefusal(path.join('.'), issue.code === 'invalid_key' ? `${issue.issues[0].message}.` : issue.message)
}

/** The value if it fits the schema; else a refusal for its first fault. `path` says where the value lies. */
export function parseWith<T>(schema: z.ZodType<T>, value: unknown, path: string[] = []): T {
  // A union words a complaint for each row of a valid matrix, so the words wait until there is a fault.
  const result = schema.safeParse(value, { error: () => '' })
  if (result.success) return result.data
  throw refusalFor(schema.safeParse(value, { error: complaint }).error!.issues, path)
}
