<script setup lang="ts">
import { formatNumber } from '@shared/base/text'
import type { Outcome } from '@shared/experiment/result'
import { constraintRows, digitsOf, MULTIPLIER_MEANING } from '@shared/report/figures/solution'
import { computed } from 'vue'
import PanelCard from '../../components/PanelCard.vue'
import RowPager from './RowPager.vue'
import { usePages } from './use-pages'

const { outcome, pageSize } = defineProps<{ outcome: Outcome; pageSize: number }>()

const rows = computed(() => constraintRows(outcome))
const isPriced = computed(() => rows.value.some(({ multiplier }) => multiplier !== undefined))
const pages = usePages(
  () => rows.value,
  () => pageSize,
  ({ multiplier }) => multiplier === 0,
)
const shown = (value?: number): string => (value === undefined ? '–' : formatNumber(value, digitsOf(outcome)))
</script>

<template>
  <PanelCard title="Constraints">
    <div class="stack tight">
      <table class="table bare">
        <thead>
          <tr>
            <th>Constraint</th>
            <th class="number">Slack</th>
            <th v-if="isPriced" class="number">Multiplier</th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="({ constraint, entry, slack, multiplier }, index) in pages.rows" :key="index">
            <th scope="row" class="truncate" :title="constraint">
              <span v-if="entry" class="entry">{{ entry }}</span>
              <code :class="{ muted: entry }">{{ constraint }}</code>
            </th>
            <td class="number" :class="{ muted: !slack }">{{ shown(slack) }}</td>
            <td v-if="isPriced" class="number" :class="{ muted: !multiplier }">{{ shown(multiplier) }}</td>
          </tr>
        </tbody>
      </table>
      <RowPager :pages>Hide zero multipliers</RowPager>
      <p v-if="isPriced" class="muted small">{{ MULTIPLIER_MEANING }}</p>
    </div>
  </PanelCard>
</template>

<style scoped>
tbody th {
  width: 100%;
  max-width: 0;
}
.table tr > * {
  padding-block: 4px;
}
.entry {
  display: inline-block;
  min-width: 2.4em;
  margin-right: 10px;
}
td:not(.muted) {
  font-weight: 500;
}
</style>
