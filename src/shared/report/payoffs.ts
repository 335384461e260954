import type { Input } from '../experiment/input'
import { compileProblem } from '../formula/compile'
import { payoffMatrix } from '../tasks/outcome/fractions'

export const payoffsOf = (input: Input): number[][] | null => payoffMatrix(compileProblem(input))
