<script setup lang="ts">
import type { PlanReport } from '@shared/experiment/reports'
import { NButton } from 'naive-ui'
import PanelCard from '../../components/PanelCard.vue'
import SymbolText from '../../components/SymbolText.vue'
import ToneTag from '../../components/ToneTag.vue'

const KINDS = ['proved', 'estimated'] as const

defineProps<{
  title: string
  advice: NonNullable<PlanReport['bits' | 'sweeps']>
  conditional: boolean
  disabled: boolean
}>()
defineEmits<{ run: [changes: Record<string, unknown>] }>()
</script>

<template>
  <PanelCard :title>
    <div class="stack tight small">
      <template v-for="kind in KINDS" :key="kind">
        <div v-if="advice[kind]" class="advice">
          <ToneTag v-if="kind === 'estimated'" tone="warning">{{
            advice[kind].basis === 'tried' ? 'Tried' : 'Estimate'
          }}</ToneTag>
          <ToneTag v-else :tone="conditional ? 'warning' : 'good'">{{
            conditional ? 'Conditional' : 'Proved'
          }}</ToneTag>
          <SymbolText :text="advice[kind].text" />
          <NButton
            size="small"
            class="push"
            :aria-label="`Run the ${kind} advice`"
            :disabled
            @click="$emit('run', advice[kind].changes)"
            >Run</NButton
          >
        </div>
      </template>
      <SymbolText :text="advice.note" class="muted" />
    </div>
  </PanelCard>
</template>

<style scoped>
.advice {
  display: flex;
  align-items: baseline;
  gap: 10px;
}
</style>
