<script setup lang="ts">
import type { SweepDetail } from '@shared/api/contract'
import { DISTINCT_COLORS } from '@shared/report/figures/palette'
import {
  axisFields,
  MEASURES,
  measuresOf,
  sweepFigure,
  sweepHeatMap,
  sweepLines,
} from '@shared/report/figures/sweep-figures'
import { sideEffectsOf } from '@shared/report/side-effects'
import { computed, ref } from 'vue'
import FigureChart from '../../charts/FigureChart.vue'
import NumberField from '../../components/form/NumberField.vue'
import SelectField from '../../components/form/SelectField.vue'
import PanelCard from '../../components/PanelCard.vue'
import { useQueryChoice, useQueryValue } from '../../composables/use-query'
import { fieldOption } from '../../labels'
import SlopesCard from './SlopesCard.vue'
import StepNotice from './StepNotice.vue'

/** At least one of the sweep's runs has finished. */
const { sweep } = defineProps<{ sweep: SweepDetail }>()
const fields = axisFields(sweep)
const measures = computed(() => measuresOf(sweep))
const across = useQueryChoice('against', () => fields)
const measure = useQueryChoice('show', () => measures.value)
const accuracyText = useQueryValue('accuracy')
const chosenUp = ref<string>()

const accuracy = computed({
  get: () =>
    [Number(accuracyText.value ?? sweep.draft.experiment.method?.accuracy)].find(
      (value) => value > 0 && value < Infinity,
    ),
  set: (value) => (accuracyText.value = String(value ?? '')),
})
const measureOptions = computed(() => measures.value.map((value) => ({ value, label: MEASURES[value].label })))
const others = computed(() => [...new Set([...fields, ...sweep.fields])].filter((field) => field !== across.value))
const up = computed(() => others.value.find((field) => field === chosenUp.value) ?? others.value[0])
const figure = computed(() => sweepFigure(sweep, across.value, measure.value, accuracy.value))
const lines = computed(() => sweepLines(sweep, across.value, measure.value).slice(0, DISTINCT_COLORS))
const hasSlopes = computed(() => lines.value.some(({ slopes }) => (slopes.observed ?? slopes.guarantee) !== undefined))
/** Of what changed with the field, these have charts of their own. */
const changed = computed(() =>
  sideEffectsOf(sweep, across.value).flatMap((effect) =>
    effect.measure === 'step' || effect.measure === 'iterations' ? effect.measure : [],
  ),
)
</script>

<template>
  <StepNotice v-if="changed.includes('step')" :sweep :field="across" />
  <div class="layout">
    <FigureChart :figure :height="300" class="card padded" />
    <div class="stack">
      <PanelCard>
        <div class="stack tight">
          <SelectField v-model="measure" label="Show" :options="measureOptions" />
          <SelectField v-model="across" label="Against" :options="fields.map(fieldOption)" />
          <NumberField
            v-if="MEASURES[measure].isGap"
            v-model="accuracy"
            label="Wanted accuracy"
            symbol="\varepsilon"
            placeholder="none"
            positive
          />
        </div>
      </PanelCard>
      <SlopesCard v-if="hasSlopes" :lines class="slopes" />
    </div>
  </div>
  <div v-if="up || changed.length > 0" class="further">
    <FigureChart
      v-for="name in changed"
      :key="name"
      :figure="sweepFigure(sweep, across, name)"
      :height="200"
      class="card padded"
    />
    <FigureChart v-if="up" :figure="sweepHeatMap(sweep, across, up, measure)" :height="200" class="card padded">
      <template v-if="others.length > 1" #tools>
        <SelectField
          :model-value="up"
          label="Second field"
          :options="others.map(fieldOption)"
          hide-label
          @update:model-value="chosenUp = $event"
        />
      </template>
    </FigureChart>
  </div>
</template>

<style scoped>
.layout {
  display: grid;
  grid-template-columns: minmax(0, 1fr) 300px;
  gap: var(--gap);
}
.slopes {
  flex: 1;
}
.further {
  display: grid;
  grid-template-columns: repeat(auto-fit, minmax(400px, 1fr));
  gap: var(--gap);
}
</style>
