import { useFileDialog } from '@vueuse/core'

/** A function that opens the system's file dialog. */
export function useFilePicker(onFiles: (files: File[]) => unknown): () => void {
  const dialog = useFileDialog({ reset: true })
  dialog.onChange((files) => files?.length && onFiles([...files]))
  return () => dialog.open()
}
