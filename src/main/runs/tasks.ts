import { FILE_TASKS } from './file-tasks'
import { STUDY_TASKS } from './study-tasks'

/** All that a worker can be asked to do. Arguments and results are cloned between threads. */
export const TASKS = { ...FILE_TASKS, ...STUDY_TASKS, ready: (): void => undefined }
