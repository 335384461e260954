import type { Draft } from '@shared/api/contract'
import type { Reference } from '@shared/experiment/result'
import { referenceKey } from '../library/identity'
import type { Library } from '../library/library'

/** The reference optimum of an earlier run of the same problem on the same data. */
export const knownReference = (library: Library, draft: Draft): Reference | undefined =>
  library.references.get(referenceKey(draft))

/** A step can depend on the reference and on its anchor, so neither is ever replaced. */
export function keepReference(library: Library, draft: Draft, reference: Reference): void {
  const key = referenceKey(draft)
  const known = library.references.get(key)
  if (!known) library.references.set(key, reference)
  else if (reference.anchor && !known.anchor) library.references.set(key, { ...known, anchor: reference.anchor })
}
