<script setup lang="ts">
import { ChevronRight } from '@lucide/vue'
import { BOUND_NAMES, type Bounds } from '@shared/experiment/bounds'
import type { Constants, Setting } from '@shared/experiment/result'
import { BOUNDS } from '@shared/report/figures/labels'
import { caveatOf, quantityOf, standingOf } from '@shared/evidence/standing'
import { formatBound, formatNumber } from '@shared/base/text'
import { computed } from 'vue'
import HypothesisList from './HypothesisList.vue'
import StandingTag from './StandingTag.vue'
import SymbolText from './SymbolText.vue'

const props = defineProps<{ bounds: Bounds; constants: Constants; setting: Setting; estimated?: boolean }>()

const rows = computed(() =>
  BOUND_NAMES.flatMap((name) => {
    const bound = props.bounds[name]
    if (!bound) return []
    const conclusions = (bound.conclusions ?? []).map(({ statement, observed, limit, holds }) => {
      return { statement, holds, detail: `observed ${formatNumber(observed)}, limit ${formatBound(limit, 'up')}` }
    })
    return {
      name,
      bound,
      conclusions,
      standing: standingOf(bound, props.constants, props.estimated),
      caveat: bound.applies ? caveatOf(bound, props.constants) : undefined,
      quantity: quantityOf(name, props.setting),
      failure: bound.hypotheses.find(({ holds }) => !holds),
    }
  }),
)
</script>

<template>
  <div>
    <details
      v-for="{ name, bound, conclusions, standing, caveat, quantity, failure } in rows"
      :key="name"
      :data-bound="name"
    >
      <summary>
        <ChevronRight :size="14" class="chevron" />
        <span class="name">
          {{ BOUNDS[name].label }}
          <SymbolText v-if="failure" :text="`Needs: ${failure.statement}`" class="reason muted truncate" />
        </span>
        <span v-if="bound.value !== null" class="number" :class="standing.kind" data-testid="value">
          {{ { proved: '≤', conditional: '≤', probable: '≤', estimated: '≈', void: '' }[standing.kind] }}
          {{ formatBound(bound.value, 'up', 3) }}
        </span>
        <StandingTag :standing />
      </summary>
      <div class="inside stack tight">
        <p class="muted small">
          It bounds {{ quantity }}{{ caveat ? `, ${caveat}` : '' }}.
          <SymbolText
            v-if="bound.applies && bound.distance !== undefined"
            :text="`The last point is then within ${formatBound(bound.distance, 'up', 3)} of the solution. `"
          />
          <RouterLink :to="`/theory?bound=${name}`">Statement</RouterLink>
        </p>
        <HypothesisList :hypotheses="bound.hypotheses" />
        <template v-if="conclusions.length > 0">
          <h3>What the run did</h3>
          <HypothesisList :hypotheses="conclusions" />
        </template>
      </div>
    </details>
  </div>
</template>

<style scoped>
details + details {
  border-top: 1px solid var(--border);
}
summary {
  padding: 7px 0;
  font-size: 13px;
}
.name {
  flex: 1;
  min-width: 0;
  font-weight: 500;
}
.reason {
  display: block;
  font-size: 12px;
  font-weight: 400;
}
.void {
  color: var(--muted);
  text-decoration: line-through;
}
.inside {
  padding: 0 0 12px 22px;
}
</style>
