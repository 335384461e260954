<script setup lang="ts">
import { strongestBound } from '@shared/evidence/standing'
import type { Checkpoint, Outcome } from '@shared/experiment/result'
import { obstacleOf } from '@shared/report/figures/error-figures'
import { computed } from 'vue'
import PanelCard from '../../components/PanelCard.vue'
import TermShares from '../../components/TermShares.vue'

const { outcome, checkpoints } = defineProps<{ outcome: Outcome; checkpoints: Checkpoint[] }>()
const name = computed(() => strongestBound(outcome.bounds))
</script>

<template>
  <PanelCard v-if="name" title="Inside the bound" :subtitle="obstacleOf(outcome, checkpoints, name)">
    <TermShares :terms="outcome.bounds[name]!.terms!" />
  </PanelCard>
</template>
