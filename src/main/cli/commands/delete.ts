import { DAYS_TO_RESTORE } from '@shared/api/contract'
import { describeAffected } from '@shared/report/affected'
import { findId } from '../../library/find-id'
import type { CommonFlags } from '../flags'
import { paragraph, print, printJson } from '../print/output'
import { withLibrary } from '../resources'

export default function deleteCommand(starts: string[], flags: CommonFlags & { forGood?: boolean }): Promise<void> {
  return withLibrary(flags, ({ connection, trash }) => {
    // One wrong id refuses them all.
    const ids = starts.map((start) => findId(connection, start, { deleted: flags.forGood ? null : false }).id)
    const deleted = trash.put(ids)
    const affected = flags.forGood ? trash.erase(ids) : deleted
    if (flags.json) printJson(affected)
    else if (flags.forGood) print(paragraph(`Deleted ${describeAffected(affected)} for good.`))
    else {
      const remedy = `For ${DAYS_TO_RESTORE} days this can be undone: subgrad restore ${ids.join(' ')}`
      print(paragraph(`Deleted ${describeAffected(affected)}.`), remedy)
    }
  })
}
