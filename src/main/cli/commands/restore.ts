import { describeAffected } from '@shared/report/affected'
import { findId } from '../../library/find-id'
import type { CommonFlags } from '../flags'
import { paragraph, print, printJson } from '../print/output'
import { withLibrary } from '../resources'

export default function restore(starts: string[], flags: CommonFlags): Promise<void> {
  return withLibrary(flags, ({ connection, trash }) => {
    const restored = trash.restore(starts.map((start) => findId(connection, start, { deleted: true }).id))
    if (flags.json) printJson(restored)
    else print(paragraph(`Restored ${describeAffected(restored)}.`))
  })
}
