import type { ProblemSpec } from '@shared/experiment/schema'
import { computed, ref, type ComputedRef, type Ref } from 'vue'
import { notifyWithUndo } from '../../../composables/notify'
import { useDraftStore } from '../../../stores/draft'
import { useEditor } from '../use-editor'
import { freeName, nameFault, removeName, rename } from './edits'
import { restoreName } from './restore-name'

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
  const drafts = useDraftStore()

  /** The dialog is gone by the time of an Undo, and the user may have made other edits, which are kept. */
  function offerUndo(text: string, lost: string, before: ProblemSpec): void {
    const [after, opened] = [problem.value, drafts.opened]
    notifyWithUndo(text, () => {
      if (drafts.opened !== opened) throw new Error(`Another problem is open now, so ${lost} was not put back.`)
      const { experiment } = drafts.draft!
      const restored = experiment.problem === after ? before : restoreName(experiment.problem, before, lost)
      drafts.change({ ...drafts.draft!, experiment: { ...experiment, problem: restored } })
    })
  }

  return {
    name,
    fault: computed(() => nameFault(problem.value, name.value, current)),
    save(write) {
      const renamed = current ? rename(problem.value, current, name.value) : problem.value
      problem.value = write(renamed, name.value)
      const [old, next] = [renamed, problem.value].map(({ data }) => data?.[name.value])
      if (Array.isArray(old) && old !== next) offerUndo(`Replaced the numbers of ${name.value}.`, name.value, renamed)
      close()
    },
    remove(removed) {
      const before = problem.value
      problem.value = removeName(before, removed)
      offerUndo(`Removed ${removed}.`, removed, before)
      close()
    },
  }
}
