<script setup lang="ts">
import { formatBound, formatCount, formatNumber } from '@shared/base/text'
import { limitedBy, standingOf, theoremOf } from '@shared/evidence/standing'
import { planBound } from '@shared/guarantees/planner'
import { limitedFormula } from '@shared/guarantees/words'
import { BOUNDS } from '@shared/report/figures/labels'
import { constantSymbol } from '@shared/report/figures/theory-figures'
import { evaluateScenario, unknownConstants, valuesOf, type Scenario } from '@shared/report/scenarios'
import { computed } from 'vue'
import HypothesisList from '../../components/HypothesisList.vue'
import NoticeBox from '../../components/NoticeBox.vue'
import StandingTag from '../../components/StandingTag.vue'
import SymbolText from '../../components/SymbolText.vue'
import { useExplorer } from './use-explorer'

const { scenario } = defineProps<{ scenario: Scenario }>()
const explorer = useExplorer()

const now = computed(() => evaluateScenario(scenario))
const standing = computed(() => standingOf(now.value.bound, {}))
const unknown = computed(() => unknownConstants(scenario))
const failures = computed(() => now.value.bound.hypotheses.filter(({ holds }) => !holds))
const plan = computed(() => planBound(scenario.name, valuesOf(scenario), { accuracy: explorer.accuracy }))
const printed = computed(() =>
  explorer.withPrinted && theoremOf(scenario.name, scenario.setting === 'game').printed
    ? evaluateScenario({ ...scenario, asPrinted: true })
    : undefined,
)
</script>

<template>
  <div class="findings small" :data-bound="scenario.name">
    <p class="row head" data-testid="value">
      <RouterLink :to="`/theory?bound=${scenario.name}`">{{ BOUNDS[scenario.name].label }}</RouterLink>
      <span v-if="now.bound.applies" class="push number">
        <span class="muted">{{ limitedFormula(limitedBy(scenario.name, scenario.setting)) }}</span>
        <strong class="value"> ≤ {{ formatBound(now.bound.value, 'up', 3) }}</strong>
      </span>
      <StandingTag v-if="standing.kind !== 'proved'" :standing class="push" />
    </p>
    <SymbolText
      v-if="unknown.length > 0"
      :text="`It needs ${unknown.map(constantSymbol).join(' and ')}. Enter a value under Constants.`"
      class="caution"
    />
    <template v-else>
      <HypothesisList v-if="failures.length > 0" :hypotheses="failures" />
      <p class="muted">
        <span v-if="now.bound.applies">At step {{ formatNumber(now.alpha, 3) }}. </span>
        <span v-if="plan.floor !== null" data-testid="floor"
          >Its floor is {{ formatBound(plan.floor, 'up', 3) }}.
        </span>
        <span v-if="explorer.accuracy !== undefined && plan.reachable" data-testid="plan">
          Accuracy {{ formatNumber(explorer.accuracy) }} takes {{ formatCount(plan.iterations!) }} iterations at step
          {{ formatNumber(plan.alpha, 3) }}.
        </span>
      </p>
      <SymbolText
        v-if="!plan.reachable && plan.obstacle && failures.length === 0"
        :text="plan.obstacle"
        class="caution"
        data-testid="plan"
      />
      <NoticeBox v-if="printed" tone="warning" data-testid="printed">
        As printed it claims {{ formatNumber(printed.bound.value, 3) }}, for steps up to
        {{ formatNumber(printed.interval.upper, 3) }}. That statement is false:
        <RouterLink :to="`/theory?bound=${scenario.name}`">see why</RouterLink>.
      </NoticeBox>
    </template>
  </div>
</template>

<style scoped>
.findings {
  display: grid;
  gap: 3px;
}
.head {
  align-items: baseline;
  row-gap: 2px;
}
.head > a {
  color: var(--text);
  font-weight: 500;
  text-decoration-color: var(--border-strong);
}
.value {
  font-size: 15px;
}
</style>
