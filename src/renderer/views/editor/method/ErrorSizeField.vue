<script setup lang="ts">
import type { PerPlayer } from '@shared/experiment/result'
import { computed } from 'vue'
import NumberField from '../../../components/form/NumberField.vue'
import { useEditor } from '../use-editor'

const props = defineProps<{ name: string; label: string; symbols: [string, string, string] }>()
const { field, faultAt, isGame } = useEditor()
const path = `errors.${props.name}`
const size = field<PerPlayer>(path)

const pair = computed(() => (Array.isArray(size.value) ? size.value : [size.value, size.value]))
const fields = computed(() =>
  isGame.value
    ? ['Minimiser', 'Maximiser'].map((role, player) => ({
        label: `${role}’s ${props.label.toLowerCase()}`,
        symbol: props.symbols[player + 1],
      }))
    : [{ label: props.label, symbol: props.symbols[0] }],
)

function set(player: number, value: number | undefined): void {
  const [first = 0, second = 0] = pair.value.with(player, value)
  size.value = !isGame.value || first === second ? value : [first, second]
}
</script>

<template>
  <NumberField
    v-for="(caption, player) in fields"
    :key="player"
    v-bind="caption"
    :model-value="pair[player]"
    :min="0"
    placeholder="0"
    :error="faultAt(path)?.reason"
    @update:model-value="set(player, $event)"
  />
</template>
