<script setup lang="ts">
import type { SweepSummary } from '@shared/api/contract'
import { sweepStatus } from '@shared/report/sweep-status'
import { computed } from 'vue'
import StatusTag from './StatusTag.vue'
import ToneTag from './ToneTag.vue'

const { sweep } = defineProps<{ sweep: SweepSummary }>()
const status = computed(() => sweepStatus(sweep))
</script>

<template>
  <ToneTag v-if="status === 'refused'" tone="danger">Refused</ToneTag>
  <ToneTag v-else-if="status === 'partly refused'" tone="warning">Partly refused</ToneTag>
  <StatusTag v-else :status />
</template>
