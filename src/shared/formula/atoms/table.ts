import { abs } from './abs'
import type { Atom } from './atom'
import { negativeEntropy } from './entropy'
import { exp } from './exp'
import { huber } from './huber'
import { hypot } from './hypot'
import { negativeLog } from './log'
import { logSumExp } from './log-sum-exp'
import { logistic } from './logistic'
import { max } from './max'
import { maximum } from './maximum'
import { norm2 } from './norm2'
import { pNorm } from './p-norm'
import { pinball } from './pinball'
import { pos } from './pos'
import { posSquared } from './pos-squared'
import { power } from './power'
import { reciprocal } from './reciprocal'
import { negativeSqrt } from './sqrt'
import { sumLargest } from './sum-largest'

/** An atom listed here is in the language, the editor's help, the manual, the law tests and the generated problems. */
export const ATOMS: Atom[] = [
  abs,
  pos,
  exp,
  logistic,
  huber,
  pinball,
  power,
  maximum,
  max,
  norm2,
  pNorm,
  hypot,
  sumLargest,
  logSumExp,
  negativeLog,
  negativeSqrt,
  negativeEntropy,
  reciprocal,
  posSquared,
]
