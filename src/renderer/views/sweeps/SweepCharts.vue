<script setup lang="ts">
import type { SweepDetail } from '@shared/api/contract'
import { fieldLabel } from '@shared/report/figures/field-labels'
import { DISTINCT_COLORS } from '@shared/report/figures/palette'
import { THEORY_SLOPES } from '@shared/report/figures/slope'
import {
  axisFields,
  MEASURES,
  sweepFigure,
  sweepHeatMap,
  sweepLines,
  type SweepMeasure,
} from '@shared/report/figures/sweep-figures'
import { computed, ref } from 'vue'
import FigureChart from '../../charts/FigureChart.vue'
import EmptyState from '../../components/EmptyState.vue'
import SelectField from '../../components/form/SelectField.vue'
import PanelCard from '../../components/PanelCard.vue'
import SymbolText from '../../components/SymbolText.vue'
import { fieldOption } from '../../labels'

const MEASURE_OPTIONS = Object.entries(MEASURES).map(([value, { label }]) => ({ value: value as SweepMeasure, label }))

const { sweep } = defineProps<{ sweep: SweepDetail }>()
const fields = axisFields(sweep)
const across = ref(fields[0])
const chosenUp = ref<string>()
const measure = ref<SweepMeasure>('gap')

const others = computed(() => [...new Set([...fields, ...sweep.fields])].filter((field) => field !== across.value))
const up = computed(() => others.value.find((field) => field === chosenUp.value) ?? others.value[0])
const slopes = computed(() =>
  sweepLines(sweep, across.value, measure.value)
    .slice(0, DISTINCT_COLORS)
    .filter(({ slopes }) => slopes.observed !== undefined),
)
const isGap = computed(() => Boolean(MEASURES[measure.value].bound))
const theory = computed(() => (isGap.value ? THEORY_SLOPES[across.value] : undefined))

const formatSlope = (slope: number | undefined): string => slope?.toFixed(2).replace('-', '−') ?? '–'
</script>

<template>
  <PanelCard v-if="!sweep.runs.some(({ run }) => run.status === 'finished')">
    <EmptyState title="No run has finished yet" text="The charts grow as runs finish." />
  </PanelCard>
  <div v-else class="layout">
    <FigureChart :figure="sweepFigure(sweep, across, measure)" :height="320" class="card padded" />
    <div class="stack">
      <PanelCard>
        <div class="stack tight">
          <SelectField v-model="measure" label="Show" :options="MEASURE_OPTIONS" />
          <SelectField v-model="across" label="Against" :options="fields.map(fieldOption)" />
        </div>
      </PanelCard>
      <PanelCard
        v-if="slopes.length > 0"
        title="Slopes"
        subtitle="Fitted by least squares on log–log axes."
        class="slopes"
      >
        <table class="table bare" aria-label="Slopes">
          <thead>
            <tr>
              <td />
              <th class="number">Runs</th>
              <th v-if="isGap" class="number">Bound</th>
            </tr>
          </thead>
          <tbody>
            <tr v-for="line in slopes" :key="line.label">
              <th scope="row"><SymbolText :text="slopes.length > 1 ? line.label : 'Fitted'" /></th>
              <td class="number" data-testid="slope">{{ formatSlope(line.slopes.observed) }}</td>
              <td v-if="isGap" class="number">{{ formatSlope(line.slopes.guarantee) }}</td>
            </tr>
            <tr v-if="theory !== undefined">
              <th scope="row"><strong>Theory</strong></th>
              <td colspan="2" class="number" data-testid="theory-slope">
                <strong>{{ formatSlope(theory) }}</strong>
              </td>
            </tr>
          </tbody>
        </table>
        <p v-if="theory !== undefined" class="muted small">
          <SymbolText
            :text="`That is the worst case at the best step, once ${fieldLabel(across).replace(/^./, (letter) => letter.toLowerCase())} is all that limits the accuracy.`"
          />
        </p>
      </PanelCard>
    </div>
    <PanelCard v-if="up" class="wide">
      <FigureChart :figure="sweepHeatMap(sweep, across, up, measure)">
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
    </PanelCard>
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
.wide {
  grid-column: 1 / -1;
}
</style>
