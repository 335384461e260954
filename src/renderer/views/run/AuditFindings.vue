<script setup lang="ts">
import type { AuditFindings } from '@shared/experiment/result'
import { countOf, formatCount, formatNumber } from '@shared/base/text'
import { computed } from 'vue'
import PanelCard from '../../components/PanelCard.vue'
import ToneTag from '../../components/ToneTag.vue'

const { findings, count } = defineProps<{ findings: AuditFindings; count: number }>()

const FROM_TRUE = 'The distance of the logged subgradient from the true one.'

const lists = computed(() => [
  {
    title: 'Worst subgradients',
    subtitle:
      findings.kinks > 0
        ? `${FROM_TRUE} A sign flip at a kink is no fault, and comes last. The log has ${formatCount(findings.kinks)}.`
        : FROM_TRUE,
    steps: findings.worstSubgradient.toSorted((a, b) => Number(a.atKink) - Number(b.atKink)),
  },
  {
    title: 'Worst projections',
    subtitle: 'The distance of the next logged point from where an exact step leads.',
    steps: findings.worstProjection.map((step) => ({ ...step, atKink: false })),
  },
])
</script>

<template>
  <div v-if="count > 0" class="halves">
    <PanelCard v-for="{ title, subtitle, steps } in lists" :key="title" :title :subtitle>
      <p v-if="steps.length === 0" class="muted">No error in the {{ countOf(count, 'step') }} audited.</p>
      <table v-else class="table bare">
        <thead>
          <tr>
            <th>Step</th>
            <th>Line of the log</th>
            <th class="number">Error</th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="{ t, line, error, atKink } in steps" :key="t" :class="{ muted: atKink }">
            <td>{{ formatCount(t) }} <ToneTag v-if="atKink">sign flip at a kink</ToneTag></td>
            <td>{{ formatCount(line) }}</td>
            <td class="number">{{ formatNumber(error) }}</td>
          </tr>
        </tbody>
      </table>
    </PanelCard>
  </div>
</template>
