<script setup lang="ts">
import type { RunDetail } from '@shared/api/contract'
import { isSolve, methodFacts } from '@shared/report/figures/facts'
import { boundsOfOracle } from '@shared/report/oracle-bounds'
import { computed } from 'vue'
import BoundList from '../../components/BoundList.vue'
import ConstantsTable from '../../components/ConstantsTable.vue'
import FactTable from '../../components/FactTable.vue'
import PanelCard from '../../components/PanelCard.vue'
import ProblemPreview from '../../components/ProblemPreview.vue'

const { detail } = defineProps<{ detail: RunDetail }>()
const hasTheory = computed(
  () => detail.result && !isSolve(detail.result) && Object.keys(detail.result.bounds).length > 0,
)
const ofOracle = computed(() => (detail.result?.oracle ? boundsOfOracle(detail.result) : undefined))
</script>

<template>
  <div :class="{ halves: hasTheory }">
    <div v-if="detail.result && hasTheory" class="stack">
      <PanelCard title="Bounds" subtitle="Open one to see its hypotheses, and its conclusions beside what the run did.">
        <BoundList
          :bounds="ofOracle?.bounds ?? detail.result.bounds"
          :constants="detail.result.constants"
          :setting="detail.result.setting"
        />
        <p v-if="ofOracle?.note" class="muted">{{ ofOracle.note }}</p>
      </PanelCard>
      <PanelCard title="Constants"
        ><ConstantsTable :constants="detail.result.constants" :setting="detail.result.setting"
      /></PanelCard>
    </div>
    <div class="stack">
      <PanelCard v-if="detail.summary.notes" title="Notes"
        ><p class="notes">{{ detail.summary.notes }}</p></PanelCard
      >
      <PanelCard title="Problem and method">
        <div class="stack tight">
          <ProblemPreview :problem="detail.draft.experiment.problem" />
          <FactTable v-if="detail.result" label="Method" :facts="methodFacts(detail.result)" />
        </div>
      </PanelCard>
    </div>
  </div>
</template>

<style scoped>
.notes {
  overflow-wrap: anywhere;
  white-space: pre-wrap;
}
</style>
