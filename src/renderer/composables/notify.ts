import { createDiscreteApi, NButton } from 'naive-ui'
import { h } from 'vue'
import { asError } from '../api/client'
import { openLibrary } from '../api/library'
import { widgetTheme } from './use-theme'

const { message } = createDiscreteApi(['message'], {
  configProviderProps: widgetTheme,
  messageProviderProps: { placement: 'bottom', keepAliveOnHover: true, max: 3 },
})

const TIME_TO_READ_MS = 10_000

export function notify(text: string): void {
  message.success(() => h('span', { role: 'status' }, text))
}

export function notifyError(thrown: unknown): void {
  const content = { role: 'alert', style: 'white-space: pre-wrap' }
  message.error(() => h('span', content, asError(thrown).message), { duration: TIME_TO_READ_MS, closable: true })
}

/** `undo` is given the library that is open now, since the user may switch to another first. */
export function notifyWithUndo(text: string, undo: (library: string) => unknown): void {
  const library = openLibrary.value
  const onClick = async (): Promise<void> => {
    toast.destroy()
    try {
      await undo(library)
    } catch (thrown) {
      notifyError(thrown)
    }
  }
  const button = { size: 'small', type: 'primary', secondary: true, onClick } as const
  const toast = message.info(
    () => h('span', { role: 'status', class: 'row' }, [text, h(NButton, button, () => 'Undo')]),
    {
      duration: TIME_TO_READ_MS,
    },
  )
}
