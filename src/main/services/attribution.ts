import type { Attribution } from '@shared/experiment/attribution'
import { Refusal } from '@shared/base/refusal'
import type { Library } from '../library/library'
import type { Pool } from '../runs/pool'
import type { BlobStore } from './blob-store'

/** Repeats a stored run with each of its errors switched off in turn. */
export async function attributeRun(
  id: string,
  { library, blobs, pool }: { library: Library; blobs: BlobStore; pool: Pool },
  signal?: AbortSignal,
): Promise<Attribution> {
  const { draft, result } = library.runs.detail(id)
  if (result?.audit) throw new Refusal("An audit cannot be repeated: its steps are another solver's.")
  if (result?.oracle)
    throw new Refusal(
      'A run with an oracle is not repeated here: only --oracle starts a program. Use sweep, with each error at 0.',
    )
  if (result?.task === 'solve')
    throw new Refusal('A solve has no errors to switch off. Run the experiment to study them.')
  if (!result || result.status === 'running' || result.iterations === 0)
    throw new Refusal(`The run ${id} has not ended with a result, so there is nothing to compare with.`)
  const study = {
    source: await blobs.sourceOf(draft),
    // An adversary aims by the reference, so the repeats have one only if the run did.
    useReference: result.reference !== null,
    knownReference: result.reference ?? undefined,
  }
  return pool.run('attribute', { ...study, iterations: result.iterations }, { signal })
}
