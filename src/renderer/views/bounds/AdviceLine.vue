<script setup lang="ts">
import { Play } from '@lucide/vue'
import type { Advice, Changes, PlanReport } from '@shared/experiment/reports'
import { describeProbability } from '@shared/guarantees/words'
import { describeOutcome, describeWorst, standingOfAdvice } from '@shared/report/advice'
import { NButton } from 'naive-ui'
import { computed } from 'vue'
import StandingTag from '../../components/StandingTag.vue'
import SymbolText from '../../components/SymbolText.vue'

/** One that `leads` is set large. The slot adds to what it reaches. */
const { advice } = defineProps<{
  advice: Advice
  report: PlanReport
  disabled: boolean
  leads?: boolean
  action?: string
}>()
defineEmits<{ run: [changes: Changes] }>()

/** The tag gives the probability. */
const text = computed(() =>
  advice.risk === undefined ? advice.text : advice.text.replace(`, with ${describeProbability(advice.risk)}`, ''),
)
</script>

<template>
  <div class="advice" :data-basis="advice.basis">
    <div>
      <p class="row">
        <SymbolText :text class="text" :class="{ leads }" />
        <StandingTag :standing="standingOfAdvice(advice)" />
      </p>
      <p class="muted small">{{ describeOutcome(advice, report) }} <slot /></p>
      <p v-if="advice.worst" class="muted small worst">The worst is {{ describeWorst(advice.worst) }}.</p>
    </div>
    <NButton
      v-if="advice.worstChanges"
      class="push"
      :size="leads ? 'medium' : 'small'"
      :aria-label="`Run the worst value with ${advice.text}`"
      :disabled
      @click="$emit('run', { ...advice.changes, ...advice.worstChanges })"
      >Run the worst value</NButton
    >
    <NButton
      :type="action ? 'primary' : 'default'"
      :size="leads ? 'medium' : 'small'"
      :aria-label="action ?? `Run ${advice.text}`"
      :disabled
      @click="$emit('run', advice.changes)"
      ><template v-if="action" #icon><Play :size="15" /></template>{{ action ?? 'Run' }}</NButton
    >
  </div>
</template>

<style scoped>
.advice {
  display: flex;
  align-items: center;
  justify-content: space-between;
  gap: 8px;
}
.advice > div {
  min-width: 0;
  padding-right: 16px;
}
.row {
  gap: 2px 8px;
}
.text {
  font-weight: 600;
}
.leads {
  font-size: 18px;
  letter-spacing: -0.02em;
}
</style>
