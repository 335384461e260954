<script setup lang="ts">
import { computed } from 'vue'
import MathText from '../MathText.vue'
import NumberField from './NumberField.vue'

const STEP = 0.1

const props = defineProps<{
  label: string
  /** LaTeX. */
  symbol: string
  /** The powers of ten at the slider's ends. The field beside it takes any value. */
  decades: [number, number]
  /** The slider's left end is then 0. */
  allowsZero?: boolean
  integer?: boolean
  /** The label stands beside the field, and not above it. */
  compact?: boolean
}>()
/** NaN is shown as unknown. */
const model = defineModel<number>({ required: true })

const leftEnd = computed(() => props.decades[0] - (props.allowsZero ? STEP : 0))
const position = computed({
  get: () => (model.value > 0 ? Math.max(Math.log10(model.value), leftEnd.value) : leftEnd.value),
  set(exponent) {
    const value = Number((10 ** exponent).toPrecision(2))
    model.value = exponent < props.decades[0] - STEP / 2 ? 0 : props.integer ? Math.round(value) : value
  },
})
</script>

<template>
  <div class="slider" :class="{ compact }">
    <span class="caption small" aria-hidden="true" :title="label">
      <span class="truncate">{{ label }}&nbsp;</span><MathText :latex="symbol" />
    </span>
    <input
      v-model.number="position"
      type="range"
      :style="{ '--filled': `${(100 * (position - leftEnd)) / (decades[1] - leftEnd)}%` }"
      :min="leftEnd"
      :max="decades[1]"
      :step="STEP"
      :aria-label="`${label}, slider`"
      :aria-valuetext="String(model)"
    />
    <NumberField
      :model-value="Number.isNaN(model) ? undefined : model"
      :label
      :min="0"
      :positive="!allowsZero"
      :integer
      hide-label
      :required="!Number.isNaN(model)"
      placeholder="?"
      @update:model-value="model = $event ?? model"
    />
  </div>
</template>

<style scoped>
.slider {
  display: grid;
  grid-template-columns: minmax(0, 1fr) 78px;
  align-items: center;
  gap: 2px 8px;
}
.caption {
  display: flex;
  align-items: baseline;
  white-space: nowrap;
  grid-column: 1 / -1;
}
.slider:not(.compact) .caption > :first-child {
  font-weight: 500;
}
.compact {
  grid-template-columns: minmax(0, 1fr) 80px;
  row-gap: 0;
}
.compact > :last-child {
  grid-area: 1 / 2 / 3;
}
.compact .caption {
  grid-column: auto;
  font-size: 12px;
}
input {
  width: 100%;
  height: 16px;
  margin: 0;
  appearance: none;
  background: linear-gradient(to right, var(--accent) var(--filled), var(--border) 0) center / 100% 4px no-repeat;
  cursor: pointer;
}
input::-webkit-slider-thumb {
  width: 14px;
  height: 14px;
  border: 2px solid var(--accent);
  border-radius: 50%;
  appearance: none;
  background: var(--surface);
}
.slider :deep(.control) {
  min-height: 28px;
  padding: 2px 7px;
  font-size: 13px;
}
</style>
