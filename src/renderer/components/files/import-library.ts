import type { Upload } from '@shared/api/contract'
import { countOf, formatCount } from '@shared/base/text'
import { call } from '../../api/client'
import { notify } from '../../composables/notify'

export async function importLibrary(upload: Upload): Promise<void> {
  const { added, restored, skipped } = await call('importLibrary', { upload })
  const back = restored > 0 ? `, of which you had deleted ${formatCount(restored)}` : ''
  const rest = skipped > 0 ? `; the library already had ${formatCount(skipped)}` : ''
  notify(`Imported ${countOf(added, 'run')} from ${upload.name}${back}${rest}.`)
}
