<script setup lang="ts">
import { history, historyKeymap, standardKeymap } from '@codemirror/commands'
import { setDiagnostics, type Diagnostic } from '@codemirror/lint'
import { EditorView, keymap, placeholder as showPlaceholder } from '@codemirror/view'
import type { Refusal } from '@shared/base/refusal'
import { onBeforeUnmount, onMounted, useId, useTemplateRef, watch } from 'vue'
import { formulaAppearance } from './appearance'
import { formulaAssistance, type Vocabulary } from './assistance'

const props = defineProps<{
  label: string
  vocabulary: Vocabulary
  fault?: Refusal
  placeholder?: string
  autofocus?: boolean
}>()
const model = defineModel<string>({ required: true })
const emit = defineEmits<{ enter: [] }>()

const host = useTemplateRef('host')
const faultId = useId()

function onEnter(): boolean {
  emit('enter')
  return true
}

const view = new EditorView({
  doc: model.value,
  extensions: [
    formulaAppearance,
    formulaAssistance(() => props.vocabulary),
    history(),
    keymap.of([{ key: 'Enter', run: onEnter }, ...standardKeymap, ...historyKeymap]),
    showPlaceholder(props.placeholder ?? ''),
    EditorView.contentAttributes.of(() => ({ 'aria-label': props.label, 'aria-describedby': faultId, tabindex: '0' })),
    EditorView.updateListener.of(({ docChanged, state }) => {
      if (docChanged) model.value = state.doc.toString()
    }),
  ],
})

function underline(fault: Refusal): Diagnostic {
  const { length } = view.state.doc
  const to = Math.min(fault.place.to ?? length, length)
  // A fault at the very end, such as a missing operand, has no text of its own to underline.
  const from = Math.max(0, Math.min(fault.place.from ?? 0, to - 1))
  return { from, to, severity: 'error', message: fault.reason }
}

watch(model, (text) => {
  if (text !== view.state.doc.toString())
    view.dispatch({ changes: { from: 0, to: view.state.doc.length, insert: text } })
})
watch(
  () => props.fault,
  (fault) => view.dispatch(setDiagnostics(view.state, fault ? [underline(fault)] : [])),
  { immediate: true },
)
onMounted(() => {
  host.value?.append(view.dom)
  if (props.autofocus) view.focus()
})
onBeforeUnmount(() => view.destroy())
</script>

<template>
  <div class="formula-input">
    <div ref="host" class="control" :class="{ invalid: fault }" />
    <p :id="faultId" class="fault small" aria-live="polite">{{ fault?.reason }}</p>
    <slot />
  </div>
</template>

<style scoped>
.formula-input {
  flex: 1;
  min-width: 0;
}
.fault {
  color: var(--danger);
  overflow-wrap: anywhere;
}
.fault:not(:empty) {
  margin-top: 4px;
}
</style>
