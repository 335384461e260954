<script setup lang="ts">
import type { Changes, PlanReport } from '@shared/experiment/reports'
import { BASES, briefly, caveatOfAdvice, comparisons, describeOutcome } from '@shared/report/advice'
import { NButton } from 'naive-ui'
import { computed } from 'vue'
import PanelCard from '../../components/PanelCard.vue'

const TITLE = 'Other methods and ways of rounding'

const { report } = defineProps<{ report: PlanReport; disabled: boolean }>()
defineEmits<{ run: [changes: Changes] }>()

const rows = computed(() =>
  comparisons(report).map(({ title, runs, formats }) => ({
    title,
    answers: [runs, formats].flatMap((answers) => BASES.map((basis) => answers[basis])),
  })),
)
</script>

<template>
  <PanelCard
    v-if="rows.length > 0"
    :title="TITLE"
    subtitle="In brackets is the point that gets there. Choose an answer to run it."
  >
    <table class="table bare" :aria-label="TITLE">
      <thead>
        <tr>
          <th rowspan="2">Choice</th>
          <th colspan="2" scope="colgroup">Fewest iterations</th>
          <th colspan="2" scope="colgroup">Narrowest format</th>
        </tr>
        <tr class="bases">
          <th v-for="(label, k) in ['Proved', 'Tried', 'Proved', 'Tried']" :key="k">{{ label }}</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="{ title, answers } in rows" :key="title">
          <th scope="row">{{ title }}</th>
          <td v-for="(advice, k) in answers" :key="k">
            <template v-if="advice">
              <NButton
                text
                type="primary"
                size="small"
                :title="`${advice.text}. ${describeOutcome(advice, report)}`"
                :disabled
                @click="$emit('run', advice.changes)"
                >{{ briefly(advice) }}</NButton
              >
              <p v-if="caveatOfAdvice(advice)" class="muted small">{{ caveatOfAdvice(advice) }}</p>
            </template>
            <span v-else class="muted">–</span>
          </td>
        </tr>
      </tbody>
    </table>
  </PanelCard>
</template>

<style scoped>
.table tbody tr > * {
  vertical-align: baseline;
}
.table.bare .bases > :first-child {
  padding-left: 10px;
}
</style>
