<script setup lang="ts">
import type { SweepDetail } from '@shared/api/contract'
import { formatDuration } from '@shared/report/figures/duration'
import { fieldLabel, formatValue } from '@shared/report/figures/field-labels'
import { formatCount, formatNumber } from '@shared/base/text'
import { NButton } from 'naive-ui'
import { computed, ref } from 'vue'
import PanelCard from '../../components/PanelCard.vue'
import RunFigure from '../../components/RunFigure.vue'
import StatusTag from '../../components/StatusTag.vue'
import SymbolText from '../../components/SymbolText.vue'

const BATCH = 50
const FIGURES = ['best', 'certifiedGap', 'guarantee'] as const

const { sweep } = defineProps<{ sweep: SweepDetail }>()
const shown = ref(BATCH)
const stepsDiffer = computed(() => new Set(sweep.runs.flatMap(({ run }) => run.step?.alpha ?? [])).size > 1)
</script>

<template>
  <PanelCard title="Runs">
    <div class="scroller" role="group" aria-label="The table of runs" tabindex="0">
      <table class="table bare" aria-label="Runs">
        <thead>
          <tr>
            <th>Run</th>
            <th v-for="field in sweep.fields" :key="field"><SymbolText :text="fieldLabel(field)" /></th>
            <th>Status</th>
            <th v-if="stepsDiffer" class="number">Step taken</th>
            <th v-for="label in ['Best', 'Certified gap', 'Guarantee', 'Time']" :key="label" class="number">
              {{ label }}
            </th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="({ values, run }, row) in sweep.runs.slice(0, shown)" :key="row">
            <td>
              <RouterLink :to="`/runs/${run.id}`">Run {{ row + 1 }}</RouterLink>
            </td>
            <td v-for="(value, index) in values" :key="index">{{ formatValue(value) }}</td>
            <td><StatusTag :status="run.status" /></td>
            <td v-if="stepsDiffer" class="number">
              {{ run.step?.alpha ? formatNumber(run.step.alpha, 3) : run.step?.rule }}
            </td>
            <RunFigure v-for="figure in FIGURES" :key="figure" :run :of="figure" />
            <td class="number">{{ formatDuration(run.seconds) }}</td>
          </tr>
        </tbody>
      </table>
    </div>
    <NButton v-if="sweep.runs.length > shown" size="small" type="primary" quaternary @click="shown += 4 * BATCH">
      Show more of the {{ formatCount(sweep.runs.length) }}
    </NButton>
  </PanelCard>
</template>

<style scoped>
.scroller {
  overflow-x: auto;
}
a {
  white-space: nowrap;
}
</style>
