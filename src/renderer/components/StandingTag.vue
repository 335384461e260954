<script setup lang="ts">
import type { AdviceStanding } from '@shared/report/advice'
import ToneTag, { type Tone } from './ToneTag.vue'

const TONES: Record<AdviceStanding['kind'], Tone> = {
  proved: 'good',
  conditional: 'warning',
  probable: 'accent',
  tried: 'neutral',
  estimated: 'warning',
  void: 'neutral',
}

defineProps<{ standing: AdviceStanding }>()
</script>

<template>
  <ToneTag :tone="TONES[standing.kind]">{{ standing.label }}</ToneTag>
</template>
