import { NAME_PATTERN, type DataSpec, type ProblemSpec, type RangeSpec } from '@shared/experiment/schema'
import type { Refusal } from '@shared/base/refusal'
import { formulaParser } from '@shared/formula/parser'
import { unknownNameReason } from '@shared/formula/source'

export type Goal = 'minimize' | 'maximize' | 'game'

const orUndefined = <T extends object>(value: T): T | undefined => (Object.keys(value).length > 0 ? value : undefined)

function without<T>(table: Record<string, T> | undefined, name: string): Record<string, T> | undefined {
  return orUndefined(Object.fromEntries(Object.entries(table ?? {}).filter(([key]) => key !== name)))
}

const namesOf = (problem: ProblemSpec): string[] => Object.keys({ ...problem.variables, ...problem.data })

export const freeName = (problem: ProblemSpec, wishes: Iterable<string>): string =>
  [...wishes].find((name) => !namesOf(problem).includes(name)) ?? ''

/** Why a variable or a piece of data, now called `current`, cannot be called `name`. */
export function nameFault(problem: ProblemSpec, name: string, current?: string): string | undefined {
  if (!NAME_PATTERN.test(name)) return 'Start with a letter; then use letters, digits or _.'
  const isTaken = name !== current && (namesOf(problem).includes(name) || name in Object.prototype)
  return isTaken ? 'That name is taken.' : undefined
}

/** The name that a refusal of this formula says is unknown, if a variable or data could take it. */
export function unknownName(problem: ProblemSpec, formula: string, { place, reason }: Refusal): string | undefined {
  const name = formula.slice(place.from, place.to)
  return reason.startsWith(unknownNameReason(name)) && !nameFault(problem, name) ? name : undefined
}

function renameInFormula(formula: string, from: string, to: string): string {
  let renamed = ''
  let copied = 0
  formulaParser.parse(formula).iterate({
    enter(node) {
      if (node.name !== 'Name' || formula.slice(node.from, node.to) !== from) return
      renamed += formula.slice(copied, node.from) + to
      copied = node.to
    },
  })
  return renamed + formula.slice(copied)
}

/** Renames a variable or a piece of data wherever the problem uses it. */
export function rename(problem: ProblemSpec, from: string, to: string): ProblemSpec {
  const swap = (name: string): string => (name === from ? to : name)
  const inFormula = (formula: string): string => renameInFormula(formula, from, to)
  const inKeys = <T>(table: Record<string, T>): Record<string, T> =>
    Object.fromEntries(Object.entries(table).map(([name, value]) => [swap(name), value]))
  const { variables, data, parameters, minimize, maximize, maximizeOver, subjectTo, start, labels, coefficients } =
    problem
  return {
    variables: inKeys(variables),
    data: data && inKeys(data),
    parameters: parameters && inKeys(parameters),
    minimize: minimize && inFormula(minimize),
    maximize: maximize && inFormula(maximize),
    maximizeOver: maximizeOver?.map(swap),
    subjectTo: subjectTo?.map(inFormula),
    start: start && inKeys(start),
    labels: labels && inKeys(labels),
    coefficients: coefficients && {
      ...coefficients,
      weights: swap(coefficients.weights),
      intercept: coefficients.intercept && swap(coefficients.intercept),
    },
  }
}

/** Forgets what described the old entries of a name. A template's coefficients would be in the wrong units. */
function forgetEntries(problem: ProblemSpec, name: string): ProblemSpec {
  return {
    ...problem,
    start: without(problem.start, name),
    labels: without(problem.labels, name),
    coefficients: undefined,
  }
}

export function setVariable(problem: ProblemSpec, name: string, length: number, maximises: boolean): ProblemSpec {
  const isResized = name in problem.variables && problem.variables[name] !== length
  const variables = { ...problem.variables, [name]: length }
  const maximisers = Object.keys(variables).filter((other) =>
    other === name ? maximises : problem.maximizeOver?.includes(other),
  )
  return { ...(isResized ? forgetEntries(problem, name) : problem), variables, maximizeOver: orUndefined(maximisers) }
}

export function setData(problem: ProblemSpec, name: string, spec: DataSpec): ProblemSpec {
  const old = problem.data?.[name]
  const isReplaced = typeof old === 'object' && JSON.stringify(old) !== JSON.stringify(spec)
  return { ...(isReplaced ? forgetEntries(problem, name) : problem), data: { ...problem.data, [name]: spec } }
}

/** Gives an entry of data a range, or with none makes it a constant again. */
export const setRange = (problem: ProblemSpec, name: string, range?: RangeSpec): ProblemSpec => ({
  ...problem,
  parameters: range ? { ...problem.parameters, [name]: range } : without(problem.parameters, name),
})

export function removeName(problem: ProblemSpec, name: string): ProblemSpec {
  return {
    ...forgetEntries(problem, name),
    variables: without(problem.variables, name) ?? {},
    data: without(problem.data, name),
    parameters: without(problem.parameters, name),
    maximizeOver: orUndefined(problem.maximizeOver?.filter((other) => other !== name) ?? []),
  }
}

export function goalOf(problem: ProblemSpec): Goal {
  if (problem.maximizeOver?.length) return 'game'
  return problem.maximize === undefined ? 'minimize' : 'maximize'
}

/** A game hands the last variable to the maximiser, or a new one if there is only one. */
export function setGoal(problem: ProblemSpec, goal: Goal): ProblemSpec {
  const formula = problem.minimize ?? problem.maximize ?? ''
  const plain = { ...problem, minimize: undefined, maximize: undefined, maximizeOver: undefined }
  if (goal !== 'game') return { ...plain, [goal]: formula }
  const names = Object.keys(problem.variables)
  const maximiser = names.length > 1 ? names[names.length - 1] : freeName(problem, 'yzuvw')
  return setVariable({ ...plain, minimize: formula }, maximiser, problem.variables[maximiser] ?? 1, true)
}
