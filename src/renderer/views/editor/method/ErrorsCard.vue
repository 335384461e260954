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

const { draft, check, field, faultAt, isGame } = useEditor()
const model = field<ErrorModel>('errors.model')
const seed = field<number>('errors.seed')
const risk = field<number>('errors.risk')

/** The risk matters only where the bound `unbiased` can apply: under errors of mean 0. */
const hasRisk = computed(() => {
  const { rounding, subgradient, projection } = draft.value.experiment.errors ?? {}
  const isRandom = (model.value ?? 'random') === 'random' && [subgradient, projection].flat().some(Boolean)
  return risk.value !== undefined || (check.data.value?.bounds.unbiased && (isRandom || rounding === 'stochastic'))
})
</script>

<template>
  <PanelCard
    title="Errors"
    subtitle="Each is added to every step: a number, or a formula in the step t and the subgradient’s norm g, such as 0.1/(t+1) or 0.05*g."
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
        <NumberField
          v-if="hasRisk"
          v-model="risk"
          label="Risk"
          placeholder="1e-6"
          hint="That the unbiased bound fails."
          :error="faultAt('errors.risk')?.reason"
          :max="1"
          positive
        />
      </div>
    </div>
  </PanelCard>
</template>

<style scoped>
.pairs {
  grid-template-columns: 1fr 1fr;
}
</style>
