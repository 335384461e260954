<script setup lang="ts">
import { FORMAT_PLACES, type FormatPlace, type RoundingMode } from '@shared/experiment/schema'
import { computed, ref, watch } from 'vue'
import SelectField from '../../../components/form/SelectField.vue'
import PanelCard from '../../../components/PanelCard.vue'
import { optionsOf } from '../../../labels'
import { useEditor } from '../use-editor'
import FormatField from './FormatField.vue'

const MODES = optionsOf<RoundingMode>({
  nearest: 'To nearest',
  zero: 'Toward zero',
  floor: 'Down, as a shift',
  stochastic: 'Stochastic',
})
const PLACES: Record<FormatPlace, string> = {
  iterate: 'Iterate',
  argument: 'Functions’ arguments',
  subgradient: 'Subgradient',
  data: 'Objective’s data',
}

const { field } = useEditor()
const arithmetic = field<string>('errors.arithmetic')
const rounding = field<RoundingMode>('errors.rounding')
const formats = field<object>('errors.formats')

const isByPlace = ref(formats.value !== undefined)
watch(isByPlace, (wanted) => wanted || (formats.value = undefined))
const rounds = computed(() => Boolean(arithmetic.value ?? formats.value ?? rounding.value))
</script>

<template>
  <PanelCard title="Arithmetic" subtitle="A narrow format really rounds, and the errors that it makes are measured.">
    <template #actions>
      <label class="check small"><input v-model="isByPlace" type="checkbox" />A format for each place</label>
    </template>
    <div class="stack">
      <div class="fields">
        <FormatField path="errors.arithmetic" label="Number format" unset="float64" />
        <SelectField
          v-if="rounds"
          :model-value="rounding ?? 'nearest'"
          label="Rounding"
          :options="MODES"
          @update:model-value="rounding = $event === 'nearest' ? undefined : $event"
        />
      </div>
      <div v-if="isByPlace" class="fields places" role="group" aria-label="Formats by place">
        <FormatField
          v-for="place in FORMAT_PLACES"
          :key="place"
          :path="`errors.formats.${place}`"
          :label="PLACES[place]"
          :unset="place === 'data' ? 'float64' : 'As above'"
        />
      </div>
    </div>
  </PanelCard>
</template>

<style scoped>
.places {
  padding-top: 12px;
  border-top: 1px solid var(--border);
}
</style>
