<script setup lang="ts">
import type { DataSpec, RangeSpec } from '@shared/experiment/schema'
import { computed, ref, watchEffect } from 'vue'
import TextField from '../../../components/form/TextField.vue'
import { gridText } from './grid-text'
import { readRange } from './range-text'

const { initial, spec } = defineProps<{ initial?: RangeSpec; spec?: DataSpec }>()
/** Undefined for no range, and null while the text is not one. */
const emit = defineEmits<{ change: [range: RangeSpec | undefined | null] }>()

const varies = ref(initial !== undefined)
const [lower, upper] = [initial?.lower, initial?.upper].map((end) =>
  ref(end === undefined ? '' : gridText([[end].flat()])),
)
const reading = computed(() => readRange({ lower: lower.value, upper: upper.value }, spec))
watchEffect(() => emit('change', varies.value ? (reading.value.range ?? null) : undefined))
</script>

<template>
  <div class="stack tight">
    <label class="check"><input v-model="varies" type="checkbox" />Give it a range: it changes from call to call</label>
    <template v-if="varies">
      <div class="ends">
        <TextField
          v-model="lower"
          label="Least value"
          placeholder="One number for all entries, or a list"
          :error="reading.faults.lower"
        />
        <TextField
          v-model="upper"
          label="Greatest value"
          placeholder="One number for all entries, or a list"
          :error="reading.faults.upper"
        />
      </div>
      <p class="muted small">A plan then covers every value in the range. A run takes the numbers above.</p>
    </template>
  </div>
</template>

<style scoped>
.ends {
  display: grid;
  grid-template-columns: 1fr 1fr;
  gap: 12px;
}
</style>
