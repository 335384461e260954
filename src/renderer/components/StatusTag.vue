<script setup lang="ts">
import type { Status } from '@shared/experiment/result'
import { STATUS_LABELS } from '../labels'
import ToneTag, { type Tone } from './ToneTag.vue'

const TONES: Record<Status, Tone> = {
  running: 'accent',
  finished: 'good',
  stopped: 'neutral',
  interrupted: 'warning',
  failed: 'danger',
}

defineProps<{ status: Status }>()
</script>

<template>
  <ToneTag :tone="TONES[status]">{{ STATUS_LABELS[status] }}</ToneTag>
</template>
