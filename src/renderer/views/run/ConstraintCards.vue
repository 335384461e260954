<script setup lang="ts">
import type { RunDetail } from '@shared/api/contract'
import type { Outcome } from '@shared/experiment/result'
import { constraintTables, describeMultipliers } from '@shared/report/figures/constraint-rows'
import { computed } from 'vue'
import ConstraintsCard from './ConstraintsCard.vue'

const { detail, outcome } = defineProps<{ detail: RunDetail; outcome: Outcome }>()
const tables = computed(() => constraintTables(outcome, detail.draft.experiment.problem))
</script>

<template>
  <div v-if="tables.length > 0" class="stack">
    <ConstraintsCard v-for="({ title, rows }, index) in tables" :key="title" :detail :outcome :title :rows>
      <p v-if="index === 0" class="muted small">{{ describeMultipliers(outcome) }}</p>
    </ConstraintsCard>
  </div>
</template>
