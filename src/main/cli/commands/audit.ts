import { runOnce, type RunFlags } from '../run-once'

export default function audit(input: string, log: string, flags: RunFlags): Promise<void> {
  // With a template the reading options belong to the table; otherwise only the log can need them.
  const { decimal, delimiter, encoding } = flags
  return runOnce(input, flags, {
    log: { name: log, path: log, options: flags.template ? {} : { decimal, delimiter, encoding } },
  })
}
