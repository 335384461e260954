// The public functions. The command line, the workbench and the package all reach the mathematics through these.
export { Refusal } from './base/refusal'
export { attributeErrors } from './tasks/attribute'
export { auditExperiment } from './tasks/audit'
export { checkExperiment } from './tasks/check'
export type { Host, RunHooks } from './tasks/host'
export { planExperiment } from './tasks/plan'
export { runExperiment } from './tasks/run'
export { solveExperiment } from './tasks/solve'
