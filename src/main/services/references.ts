import type { Draft } from '@shared/api/contract'
import type { Reference } from '@shared/experiment/result'
import { fingerprintOf } from '../library/identity'
import type { Library } from '../library/library'
import { VERSION } from '../paths'

/** A new release solves again, in case it solves better. */
const keyOf = ({ experiment: { problem }, files }: Draft): string =>
  fingerprintOf({ experiment: { problem }, files }, VERSION)

/** The reference optimum of an earlier run of the same problem on the same data. */
export const knownReference = (library: Library, draft: Draft): Reference | undefined =>
  library.references.get(keyOf(draft))

/** A step can depend on the reference and on its anchor, so neither is ever replaced. */
export function keepReference(library: Library, draft: Draft, reference: Reference): void {
  const key = keyOf(draft)
  const known = library.references.get(key)
  if (!known) library.references.set(key, reference)
  else if (reference.anchor && !known.anchor) library.references.set(key, { ...known, anchor: reference.anchor })
}
