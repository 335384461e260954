<script setup lang="ts">
import type { Outcome } from '@shared/experiment/result'
import type { ProblemSpec } from '@shared/experiment/schema'
import { solutionRows } from '@shared/report/figures/solution'
import { formatCount, formatNumber } from '@shared/base/text'
import { computed } from 'vue'
import PanelCard from '../../components/PanelCard.vue'

const MOST_ROWS = 200

const { outcome, problem } = defineProps<{ outcome: Outcome; problem: ProblemSpec }>()
const rows = computed(() => solutionRows(outcome, problem))
const subtitle = computed(() =>
  outcome.coefficients
    ? 'Coefficients, in the original units'
    : `A feasible point${rows.value.length > 5 ? `, with ${formatCount(rows.value.length)} entries` : ''}`,
)
</script>

<template>
  <PanelCard title="Solution" :subtitle>
    <p v-if="rows.length === 0" class="muted">
      No point of the set is known{{ outcome.status === 'running' ? ' yet' : '' }}.
    </p>
    <div v-else class="scroller" role="group" aria-label="Entries of the solution" tabindex="0">
      <table class="table bare">
        <tbody>
          <tr v-for="({ name, value }, index) in rows.slice(0, MOST_ROWS)" :key="index">
            <th scope="row" class="truncate" :title="name">{{ name }}</th>
            <td class="number" :title="String(value)">{{ formatNumber(value, 5) }}</td>
          </tr>
        </tbody>
      </table>
      <p v-if="rows.length > MOST_ROWS" class="muted small">
        Export the result for all {{ formatCount(rows.length) }} entries.
      </p>
    </div>
  </PanelCard>
</template>

<style scoped>
.scroller {
  max-height: clamp(178px, 100vh - 590px, 340px);
  overflow-y: auto;
}
.table th {
  width: 100%;
  max-width: 0;
}
</style>
