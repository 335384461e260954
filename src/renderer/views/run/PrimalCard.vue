<script setup lang="ts">
import { Download } from '@lucide/vue'
import type { RunDetail } from '@shared/api/contract'
import { formatNumber } from '@shared/base/text'
import type { Outcome } from '@shared/experiment/result'
import { describePrimal, primalRows } from '@shared/report/primal'
import { computed } from 'vue'
import MenuButton from '../../components/MenuButton.vue'
import PanelCard from '../../components/PanelCard.vue'
import { answerExports } from './answer-exports'
import RowPager from './RowPager.vue'
import { usePages } from './use-pages'

const PAGE_SIZE = 10

const { detail, outcome } = defineProps<{ detail: RunDetail; outcome: Outcome }>()
const rows = computed(() => primalRows(outcome))
const pages = usePages(
  () => rows.value,
  () => PAGE_SIZE,
  ({ value }) => value === 0,
)
</script>

<template>
  <PanelCard title="Primal solution" :subtitle="describePrimal(outcome)">
    <template #actions>
      <MenuButton label="Copy or download the primal" :items="answerExports(detail, ['primal'])" :icon="Download" />
    </template>
    <div class="stack tight narrow">
      <table class="table bare">
        <tbody>
          <tr v-for="({ name, value }, index) in pages.rows" :key="index">
            <th scope="row">{{ name }}</th>
            <td class="number" :class="{ muted: value === 0 }">{{ formatNumber(value, 4) }}</td>
          </tr>
        </tbody>
      </table>
      <RowPager :pages>Hide zeros</RowPager>
    </div>
  </PanelCard>
</template>

<style scoped>
.narrow {
  max-width: 380px;
  overflow-wrap: anywhere;
}
.table tr > * {
  padding-block: 4px;
}
</style>
