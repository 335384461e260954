<script setup lang="ts">
import { DEFAULT_ITERATIONS, type RetractionKind, type RetractionSpec } from '@shared/experiment/schema'
import { LIMITS } from '@shared/base/limits'
import { computed } from 'vue'
import NumberField from '../../../components/form/NumberField.vue'
import SelectField from '../../../components/form/SelectField.vue'
import PanelCard from '../../../components/PanelCard.vue'
import { optionsOf, withDefault } from '../../../labels'
import { useEditor } from '../use-editor'
import MethodChoice from './MethodChoice.vue'
import StepFields from './StepFields.vue'

const KINDS = withDefault(
  'Automatic',
  optionsOf<RetractionKind>({
    projection: 'Exact projection',
    reflection: 'Reflection',
    cyclic: 'Cyclic passes',
    shuffled: 'Shuffled passes',
    simultaneous: 'Simultaneous passes',
  }),
)

const { field, faultAt, check, method } = useEditor()
const iterations = field<number>('method.iterations')
const accuracy = field<number>('method.accuracy')
const retraction = field<RetractionSpec>('method.retraction')
const sweeps = field<number>('method.retraction.sweeps')
const tolerance = field<number>('method.retraction.tolerance')

const isExact = (kind?: RetractionKind): boolean => kind === 'projection' || kind === 'reflection'
const kind = computed({
  get: () => retraction.value?.kind,
  set: (next) => (retraction.value = { ...(isExact(next) ? {} : retraction.value), kind: next }),
})
const hasSweeps = computed(() => (retraction.value ? !isExact(kind.value) : !check.data.value?.closedForm))
</script>

<template>
  <PanelCard title="Method">
    <div class="stack">
      <MethodChoice />
      <div class="fields">
        <NumberField
          v-model="iterations"
          label="Iterations"
          symbol="T"
          :placeholder="String(DEFAULT_ITERATIONS)"
          :max="LIMITS.iterations"
          positive
          integer
        />
        <StepFields :key="method.kind" />
        <NumberField
          v-model="accuracy"
          label="Stop at accuracy"
          placeholder="never"
          hint="The certificate’s width."
          positive
        />
      </div>
      <div v-if="method.takesAnyRetraction || retraction" class="fields">
        <SelectField
          v-model="kind"
          label="Way back to the set"
          :options="KINDS"
          :error="faultAt('method.retraction')?.reason"
        />
        <template v-if="hasSweeps">
          <NumberField v-model="sweeps" label="Passes a step" placeholder="up to 10" positive integer />
          <NumberField v-model="tolerance" label="Passes to a tolerance" placeholder="none" positive />
        </template>
      </div>
    </div>
  </PanelCard>
</template>
