import type { ProblemSpec } from '@shared/experiment/schema'
import { computed, ref, type ComputedRef, type Ref } from 'vue'
import { useEditor } from '../use-editor'
import { freeName, nameFault, removeName, rename } from './edits'
import { offerUndo } from './undo'

interface NamedEntry {
  name: Ref<string>
  fault: ComputedRef<ReturnType<typeof nameFault>>
  /** Renames the entry, has `write` store it under its name, and closes the dialog. */
  save(write: (problem: ProblemSpec, name: string) => ProblemSpec): void
  remove(removed: string): void
}

/** The dialog of a variable or of data. A new entry has no `current` name, and starts with a free one of `wishes`. */
export function useNamedEntry(current: string | undefined, wishes: Iterable<string>, close: () => void): NamedEntry {
  const { problem } = useEditor()
  const name = ref(current ?? freeName(problem.value, wishes))
  return {
    name,
    fault: computed(() => nameFault(problem.value, name.value, current)),
    save(write) {
      const renamed = current ? rename(problem.value, current, name.value) : problem.value
      problem.value = write(renamed, name.value)
      const [old, next] = [renamed, problem.value].map(({ data }) => data?.[name.value])
      if (Array.isArray(old) && old !== next) offerUndo(`Replaced the numbers of ${name.value}.`, renamed, [name.value])
      close()
    },
    remove(removed) {
      const before = problem.value
      problem.value = removeName(before, removed)
      offerUndo(`Removed ${removed}.`, before, [removed])
      close()
    },
  }
}
