<script setup lang="ts">
import type { SweepDetail } from '@shared/api/contract'
import { formatDuration } from '@shared/report/figures/duration'
import { fieldLabel, formatValue } from '@shared/report/figures/field-labels'
import { formatCount, formatNumber } from '@shared/base/text'
import { NButton } from 'naive-ui'
import { ref } from 'vue'
import PanelCard from '../../components/PanelCard.vue'
import StatusTag from '../../components/StatusTag.vue'
import SymbolText from '../../components/SymbolText.vue'
import { formatGuarantee } from '../../labels'

const BATCH = 50

defineProps<{ sweep: SweepDetail }>()
const shown = ref(BATCH)
</script>

<template>
  <PanelCard title="Runs">
    <table class="table bare" aria-label="Runs">
      <thead>
        <tr>
          <th>Run</th>
          <th v-for="field in sweep.fields" :key="field"><SymbolText :text="fieldLabel(field)" /></th>
          <th>Status</th>
          <th v-for="label in ['Best', 'Gap', 'Guarantee', 'Time']" :key="label" class="number">{{ label }}</th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="({ values, run }, row) in sweep.runs.slice(0, shown)" :key="row">
          <td>
            <RouterLink :to="`/runs/${run.id}`">Run {{ row + 1 }}</RouterLink>
          </td>
          <td v-for="(value, index) in values" :key="index">{{ formatValue(value) }}</td>
          <td><StatusTag :status="run.status" /></td>
          <td class="number">{{ formatNumber(run.best, 5) }}</td>
          <td class="number">{{ formatNumber(run.gap, 3) }}</td>
          <td class="number" :class="{ caution: run.asserted }">{{ formatGuarantee(run) }}</td>
          <td class="number">{{ formatDuration(run.seconds) }}</td>
        </tr>
      </tbody>
    </table>
    <NButton v-if="sweep.runs.length > shown" size="small" type="primary" quaternary @click="shown += 4 * BATCH">
      Show more of the {{ formatCount(sweep.runs.length) }}
    </NButton>
  </PanelCard>
</template>
