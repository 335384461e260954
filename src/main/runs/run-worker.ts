import { join } from 'node:path'
import { requireCompiled } from './bytecode'

requireCompiled(join(import.meta.dirname, 'serve-tasks.cjs'))
