import { runOnce, type RunFlags } from '../run-once'

export default (input: string, flags: RunFlags): Promise<void> => runOnce(input, flags)
