<script setup lang="ts">
import type { Standing } from '@shared/evidence/standing'
import ToneTag, { type Tone } from './ToneTag.vue'

const TONES: Record<Standing['kind'], Tone> = {
  proved: 'good',
  conditional: 'warning',
  probable: 'accent',
  estimated: 'warning',
  void: 'neutral',
}

defineProps<{ standing: Standing }>()
</script>

<template>
  <ToneTag :tone="TONES[standing.kind]">{{ standing.label }}</ToneTag>
</template>
