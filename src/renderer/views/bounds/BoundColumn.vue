<script setup lang="ts">
import type { Setting } from '@shared/experiment/result'
import type { ConstantName } from '@shared/experiment/schema'
import { standingOf, theoremOf } from '@shared/evidence/standing'
import { evaluateScenario, scenarioFigure } from '@shared/report/figures/theory-figures'
import { planBound } from '@shared/guarantees/planner'
import { formatBound, formatCount, formatNumber } from '@shared/base/text'
import { computed } from 'vue'
import FigureChart from '../../charts/FigureChart.vue'
import LogSlider from '../../components/form/LogSlider.vue'
import HypothesisList from '../../components/HypothesisList.vue'
import NoticeBox from '../../components/NoticeBox.vue'
import SymbolText from '../../components/SymbolText.vue'
import ToneTag from '../../components/ToneTag.vue'
import { constantMeaning, SETTING_LABELS } from '../../labels'
import { useExplorer } from './use-explorer'

const { setting } = defineProps<{ setting: Setting }>()
const explorer = useExplorer()

const scenario = computed(() => explorer.scenarioOf(setting))
const theorem = computed(() => theoremOf(scenario.value.name, setting === 'game'))
const now = computed(() => evaluateScenario(scenario.value))
const failures = computed(() => now.value.bound.hypotheses.filter(({ holds }) => !holds))
const figure = computed(() => scenarioFigure(scenario.value, explorer.against, explorer.withPrinted))
const plan = computed(() => planBound(scenario.value.name, scenario.value.values, { accuracy: explorer.accuracy }))
const printed = computed(() =>
  explorer.withPrinted && theorem.value.printed ? evaluateScenario({ ...scenario.value, asPrinted: true }) : undefined,
)
const verdict = computed(() => {
  if (explorer.accuracy === undefined) return ''
  const accuracy = `ε = ${formatNumber(explorer.accuracy)}`
  return plan.value.reachable
    ? `${accuracy} at T = ${formatCount(plan.value.iterations!)}`
    : `${accuracy} is out of reach`
})
const constantKeys = computed(() => explorer.keysOf(setting).filter(({ error }) => !error))
</script>

<template>
  <section class="card column" :aria-label="SETTING_LABELS[setting]">
    <div>
      <div class="row">
        <h2>{{ SETTING_LABELS[setting] }}</h2>
        <span class="muted small">{{ theorem.title }}</span>
      </div>
      <p class="row" data-testid="value">
        <strong v-if="now.bound.applies" class="value number">≤ {{ formatBound(now.bound.value, 'up', 3) }}</strong>
        <ToneTag v-else tone="warning" class="value">{{ standingOf(now.bound, {}).label }}</ToneTag>
        <span class="muted small truncate">at step {{ formatNumber(now.alpha, 3) }}</span>
      </p>
    </div>
    <FigureChart :figure :height="180" class="chart">
      <template #heading
        ><p class="small truncate">{{ verdict }}</p></template
      >
    </FigureChart>
    <div class="sliders">
      <LogSlider
        v-for="{ name, latex } in constantKeys"
        :key="name"
        v-model="explorer.constants[setting][name]"
        :label="constantMeaning(name as ConstantName, setting)"
        :symbol="latex"
        :decades="[-2, 4]"
        compact
      />
    </div>
    <div class="stack tight small findings">
      <HypothesisList v-if="failures.length > 0" :hypotheses="failures" />

      <p v-if="plan.floor !== null" data-testid="floor">
        No run length gets below <strong>{{ formatBound(plan.floor, 'up', 3) }}</strong>.
      </p>
      <template v-if="explorer.accuracy !== undefined">
        <p v-if="plan.reachable" data-testid="plan">
          Accuracy {{ formatNumber(explorer.accuracy) }} takes
          <strong>{{ formatCount(plan.iterations!) }}</strong> iterations at step {{ formatNumber(plan.alpha) }}.
        </p>
        <SymbolText
          v-else-if="plan.obstacle && failures.length === 0"
          :text="plan.obstacle"
          class="caution"
          data-testid="plan"
        />
      </template>
      <NoticeBox v-if="printed" tone="warning" data-testid="printed">
        As printed it claims {{ formatNumber(printed.bound.value, 3) }}, for steps up to
        {{ formatNumber(printed.interval.upper, 3) }}. That statement is false:
        <RouterLink :to="`/theory?bound=${scenario.name}`">see why</RouterLink>.
      </NoticeBox>
    </div>
  </section>
</template>

<style scoped>
.column {
  display: grid;
  grid-row: span 4;
  grid-template: subgrid / minmax(0, 1fr);
  gap: 10px;
  padding: 12px 14px 14px;
}
.row {
  align-items: baseline;
}
p.row {
  flex-wrap: nowrap;
  height: 30px;
}
strong.value {
  font-size: 20px;
  letter-spacing: -0.02em;
}
.chart {
  margin-top: -12px;
}
.sliders {
  display: grid;
  align-content: start;
  gap: 4px;
}
.findings {
  padding-top: 10px;
  border-top: 1px solid var(--border);
}
</style>
