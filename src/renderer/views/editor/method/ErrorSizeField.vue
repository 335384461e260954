<script setup lang="ts">
import { Refusal } from '@shared/base/refusal'
import { readErrorSize } from '@shared/problem/errors'
import { computed, reactive, watch } from 'vue'
import { numberFault, numberText, parseNumberText } from '../../../components/form/number-text'
import TextField from '../../../components/form/TextField.vue'
import { useEditor } from '../use-editor'

/** A number, or a formula in t and g. */
type Size = number | string

const props = defineProps<{ name: string; label: string; symbols: [string, string, string] }>()
const { field, faultAt, isGame } = useEditor()
const path = `errors.${props.name}`
const size = field<Size | [Size, Size]>(path)

const pair = computed(() => (Array.isArray(size.value) ? size.value : [size.value, size.value]))
const fields = computed(() =>
  isGame.value
    ? ['Minimiser', 'Maximiser'].map((role, player) => ({
        label: `${role}’s ${props.label.toLowerCase()}`,
        symbol: props.symbols[player + 1],
      }))
    : [{ label: props.label, symbol: props.symbols[0] }],
)

const textOf = (value?: Size): string => (typeof value === 'string' ? value : numberText(value))
const sizeOf = (text: string): Size | undefined => (text.trim() ? (parseNumberText(text) ?? text) : undefined)

/** Text with a fault never reaches the draft. */
function faultOf(text: string): string | undefined {
  if (typeof sizeOf(text) !== 'string' || /^[\d\s.,]+$/.test(text)) return numberFault(text, { min: 0 })
  try {
    readErrorSize(text, path)
    return undefined
  } catch (thrown) {
    if (thrown instanceof Refusal) return thrown.reason
    throw thrown
  }
}

/** Kept as they were typed, since "1e-" or "0." is on its way to a number. */
const texts = reactive(pair.value.map(textOf))
watch(pair, (values, before) =>
  values.forEach((value, player) => {
    if (value !== before[player] && (value ?? 0) !== (sizeOf(texts[player]) ?? 0)) texts[player] = textOf(value)
  }),
)

function set(player: number, text = ''): void {
  texts[player] = text
  if (faultOf(text)) return
  const value = sizeOf(text)
  const [first = 0, second = 0] = pair.value.with(player, value)
  size.value = !isGame.value || first === second ? value : [first, second]
}
</script>

<template>
  <TextField
    v-for="(caption, player) in fields"
    :key="player"
    v-bind="caption"
    :model-value="texts[player]"
    placeholder="0"
    :invalid="faultOf(texts[player])"
    :error="faultAt(path)?.reason"
    @update:model-value="set(player, $event)"
  />
</template>
