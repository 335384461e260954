import { runOnce, type RunFlags } from '../run-once'

export default function audit(input: string, log: string, flags: RunFlags & { accuracy?: number }): Promise<void> {
  // With a template the reading options belong to the table; otherwise only the log can need them.
  const { decimal, delimiter, encoding, accuracy } = flags
  const set = [...(flags.set ?? []), ...(accuracy === undefined ? [] : [`goal.accuracy=${accuracy}`])]
  return runOnce(
    input,
    { ...flags, set },
    {
      log: { name: log, path: log, options: flags.template ? {} : { decimal, delimiter, encoding } },
    },
  )
}
