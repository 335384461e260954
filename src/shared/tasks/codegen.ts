// A solver in integers for a problem and its range: its design, its proof, its trial and its C.
import { flagHint } from '../base/hints'
import { Refusal } from '../base/refusal'
import { headerFile } from '../device/c/header'
import { pageFile } from '../device/c/page'
import { sourceFile } from '../device/c/source'
import { testFile } from '../device/c/test-program'
import { checkPrefix } from '../device/c/text'
import { closedLoopOf } from '../device/closed-loop'
import { designDevice } from '../device/design'
import { describeLeaving } from '../device/findings'
import { entryNames, liftProblem } from '../device/lift'
import { memoryOf, multiplicationsOf } from '../device/program'
import type { Grid } from '../device/quadratic'
import { TestBench } from '../device/test-bench'
import { tryDevice } from '../device/trials'
import type { DeviceReport, DeviceRequest, DeviceUnits, GeneratedCode } from '../experiment/device'
import type { Input } from '../experiment/input'
import { compileProblem } from '../formula/compile'
import { namedValues } from '../formula/parameters'

const NO_PARAMETERS =
  'The problem has no parameters, so every call gives the same answer. Name the data that change between calls in problem.parameters.'

function unitsOf(named: { name: string; size: number }[], { scale, offset }: Grid): DeviceUnits {
  const names = entryNames(named)
  return { names, scale: [...scale.subarray(0, names.length)], offset: [...offset.subarray(0, names.length)] }
}

export function generateCode(input: Input, { name = 'solver', ...goal }: DeviceRequest): GeneratedCode {
  checkPrefix(name)
  if (!goal.accuracy && !goal.distance)
    throw new Refusal(
      `Say what the code must reach: a gap to the optimum${flagHint('accuracy', '0.01')}, or the most that a variable may be off${flagHint('distance', '0.001')}.`,
    )
  const compiled = compileProblem(input)
  const problem = liftProblem(compiled)
  const device = designDevice(problem, goal)
  const bench = new TestBench(device)
  const { tried, worst, curve, vectors } = tryDevice(bench, problem.range, goal)
  const closedLoop = closedLoopOf(input, compiled, problem, bench)

  const { program, guarantee } = device
  const { mu, beta, gamma, rho, start, errors } = device.proof
  const parameters = compiled.family?.parameters ?? []
  const memory = memoryOf(program)
  const report: DeviceReport = {
    name,
    bits: program.bits,
    iterations: program.mostSteps,
    guarantee,
    parameters: { ...unitsOf(parameters, device.parameters), limit: [...program.reach] },
    solution: unitsOf(compiled.variables, device.variables),
    variables: program.box.length,
    tried: { ...tried, worst: namedValues(parameters, worst) },
    bytes: memory.tables + memory.stack,
    memory,
    multiplications: multiplicationsOf(program),
    proof: { mu, beta, gamma, rho, start, errors },
    curve,
    ...(closedLoop && { closedLoop }),
    warnings: [
      ...input.warnings,
      ...compiled.warnings,
      ...(parameters.length === 0 ? [NO_PARAMETERS] : []),
      ...(closedLoop?.leaves ? [describeLeaving(closedLoop.leaves)] : []),
    ],
  }
  const files = {
    [`${name}.h`]: headerFile(report, input.experiment, { parameters, solution: compiled.variables }),
    [`${name}.c`]: sourceFile(program, name),
    [`${name}_test.c`]: testFile(program, name, vectors),
    [`${name}.md`]: pageFile(report, input.experiment, problem.range),
  }
  return { ...report, files }
}
