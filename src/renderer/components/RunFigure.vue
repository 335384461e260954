<script setup lang="ts">
import type { RunSummary } from '@shared/api/contract'
import { formatBound, formatNumber } from '@shared/base/text'
import { describeGuaranteed, formatGap, isBestOutside, NONE } from '@shared/report/run-summary'
import { computed } from 'vue'

const { run, of } = defineProps<{ run: RunSummary; of: 'best' | 'certifiedGap' | 'guarantee' }>()

const cell = computed((): { text: string; subject?: string; caution?: string | false; title?: string } => {
  const { best, certifiedGap, guarantee, certificate, asserted } = run
  if (run[of] === null) return { text: NONE }
  if (of === 'best') return { text: formatNumber(best, 5), caution: isBestOutside(run) && 'infeasible' }
  if (of === 'certifiedGap')
    return {
      text: formatGap(certifiedGap),
      caution: certificate.condition && 'conditional',
      title: certificate.condition,
    }
  return {
    text: `≤ ${formatBound(guarantee, 'up', 3)}`,
    subject: describeGuaranteed(run),
    caution: [run.guaranteeOn === 'best' && isBestOutside(run) && 'infeasible point', asserted && 'conditional']
      .filter(Boolean)
      .join(', '),
  }
})
</script>

<template>
  <td class="number" :data-figure="of" :title="cell.title">
    {{ cell.text }}
    <div v-if="cell.subject" class="muted">{{ cell.subject }}</div>
    <div v-if="cell.caution" class="caution">{{ cell.caution }}</div>
  </td>
</template>

<style scoped>
div {
  font-size: 12px;
}
</style>
