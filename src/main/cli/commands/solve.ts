import { runOnce, type RunFlags } from '../run-once'

export default (input: string, flags: RunFlags & { accuracy?: number }): Promise<void> =>
  runOnce(input, flags, { solve: { accuracy: flags.accuracy } })
