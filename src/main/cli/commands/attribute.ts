import { ATTRIBUTION_COLUMNS, ATTRIBUTION_NOTE, attributionRows, describeOriginal } from '@shared/report/attribution'
import { attributeRun } from '../../services/attribution'
import { BlobStore } from '../../services/blob-store'
import { inScratchFolder } from '../../services/scratch'
import type { CommonFlags } from '../flags'
import { bold, dim, paragraph, print, printJson, table } from '../print/output'
import { withLibrary, withPool } from '../resources'

export default async function attribute(start: string, flags: CommonFlags): Promise<void> {
  const report = await withLibrary(flags, (library) =>
    inScratchFolder((folder) =>
      withPool(1, (pool) =>
        attributeRun(library.runs.find(start), { library, blobs: new BlobStore(folder, () => [library]), pool }),
      ),
    ),
  )
  if (flags.json) return printJson(report)
  const rows = table([ATTRIBUTION_COLUMNS.map(bold), ...attributionRows(report)], { wraps: false })
  print(paragraph(describeOriginal(report)), '', rows, '', paragraph(dim(ATTRIBUTION_NOTE)))
}
