<script setup lang="ts">
import type { ErrorModel } from '@shared/experiment/schema'
import { computed } from 'vue'
import NumberField from '../../../components/form/NumberField.vue'
import SelectField from '../../../components/form/SelectField.vue'
import PanelCard from '../../../components/PanelCard.vue'
import { optionsOf } from '../../../labels'
import { useEditor } from '../use-editor'
import ErrorSizeField from './ErrorSizeField.vue'

const MODELS = optionsOf<ErrorModel>({ random: 'Random', bias: 'A fixed bias', adversarial: 'Adversarial' })
const FORMATS = optionsOf({
  float64: 'float64',
  float32: 'float32',
  float16: 'float16',
  bfloat16: 'bfloat16',
  fixed: 'Fixed point',
})
const FIXED = /^fixed\(\s*(\d+)\s*,\s*(\d+)\s*\)$/

const { field, faultAt, isGame } = useEditor()
const model = field<ErrorModel>('errors.model')
const seed = field<number>('errors.seed')
const arithmetic = field<string>('errors.arithmetic')

/** Bits in all, and after the point. */
const bits = computed(() =>
  FIXED.exec(arithmetic.value ?? '')
    ?.slice(1)
    .map(Number),
)
const format = computed({
  get: () => (bits.value ? 'fixed' : (arithmetic.value ?? 'float64')),
  set: (next) => (arithmetic.value = next === 'fixed' ? 'fixed(16,12)' : next === 'float64' ? undefined : next),
})

function setBits(index: number, count: number | undefined): void {
  arithmetic.value = `fixed(${bits.value!.with(index, count!).join()})`
}
</script>

<template>
  <PanelCard
    title="Errors"
    subtitle="Errors of these sizes are added to every step. Those of a narrow format are measured."
  >
    <div class="stack">
      <div class="fields" :class="{ pairs: isGame }">
        <ErrorSizeField
          name="subgradient"
          label="Subgradient error"
          :symbols="['\\delta_f', '\\delta_{f,1}', '\\delta_{f,2}']"
        />
        <ErrorSizeField name="projection" label="Projection error" :symbols="['\\delta_C', '\\delta_C', '\\delta_D']" />
        <ErrorSizeField name="inexactness" label="Inexactness" :symbols="['\\Delta', '\\Delta_1', '\\Delta_2']" />
      </div>
      <div class="fields">
        <SelectField
          :model-value="model ?? 'random'"
          label="Direction of the errors"
          :options="MODELS"
          @update:model-value="model = $event"
        />
        <NumberField v-model="seed" label="Seed" placeholder="1" integer />
        <SelectField
          v-model="format"
          label="Number format"
          :options="FORMATS"
          :error="faultAt('errors.arithmetic')?.reason"
        />
        <template v-if="bits">
          <NumberField
            v-for="(label, index) in ['Bits in all', 'Bits after the point']"
            :key="label"
            :model-value="bits[index]"
            :label
            :min="0"
            :max="64"
            integer
            required
            @update:model-value="setBits(index, $event)"
          />
        </template>
      </div>
    </div>
  </PanelCard>
</template>

<style scoped>
.pairs {
  grid-template-columns: 1fr 1fr;
}
</style>
