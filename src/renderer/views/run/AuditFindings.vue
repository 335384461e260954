<script setup lang="ts">
import type { AuditFindings } from '@shared/experiment/result'
import { countOf, formatCount, formatNumber } from '@shared/base/text'
import { computed } from 'vue'
import PanelCard from '../../components/PanelCard.vue'
import ToneTag from '../../components/ToneTag.vue'

const { findings } = defineProps<{ findings: AuditFindings }>()

const lists = computed(() => [
  {
    title: 'Worst subgradients',
    subtitle:
      findings.kinks > 0
        ? `${countOf(findings.kinks, 'step')} lay at a kink, where the measured δ_f may be an overestimate.`
        : 'The distance of the logged subgradient from the true one.',
    steps: findings.worstSubgradient,
  },
  {
    title: 'Worst projections',
    subtitle: 'The distance of the next logged point from the exact projection.',
    steps: findings.worstProjection.map((step) => ({ ...step, atKink: false })),
  },
])
</script>

<template>
  <div class="halves">
    <PanelCard v-for="{ title, subtitle, steps } in lists" :key="title" :title :subtitle>
      <p v-if="steps.length === 0" class="muted">Every one was exact.</p>
      <table v-else class="table bare">
        <thead>
          <tr>
            <th>Step</th>
            <th>Line of the log</th>
            <th class="number">Error</th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="{ t, line, error, atKink } in steps" :key="t">
            <td>{{ formatCount(t) }} <ToneTag v-if="atKink" tone="warning">at a kink</ToneTag></td>
            <td>{{ formatCount(line) }}</td>
            <td class="number">{{ formatNumber(error) }}</td>
          </tr>
        </tbody>
      </table>
    </PanelCard>
  </div>
</template>
