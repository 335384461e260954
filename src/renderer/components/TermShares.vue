<script setup lang="ts">
import { TERM_NAMES, type Terms } from '@shared/experiment/bounds'
import { TERMS } from '@shared/report/figures/labels'
import { colorOf } from '@shared/report/figures/palette'
import { sum } from 'd3-array'
import { computed } from 'vue'
import { themeName } from '../composables/use-theme'

const { terms } = defineProps<{ terms: Terms }>()

const shares = computed(() =>
  TERM_NAMES.filter((name) => terms[name] > 0).map((name) => ({
    label: TERMS[name].label,
    background: colorOf(TERMS[name].color, themeName.value),
    percent: (100 * terms[name]) / sum(Object.values(terms)),
  })),
)
</script>

<template>
  <div role="group" aria-label="Shares of the five terms">
    <div class="bar">
      <span
        v-for="{ label, background, percent } in shares"
        :key="label"
        :style="{ background, width: `${percent}%` }"
      />
    </div>
    <div class="key muted">
      <span v-for="{ label, background, percent } in shares" :key="label">
        <span class="dot" :style="{ background }" /> {{ label }} {{ percent < 1 ? '<1' : Math.round(percent) }}%
      </span>
    </div>
  </div>
</template>

<style scoped>
.bar {
  display: flex;
  gap: 1px;
  height: 7px;
  overflow: hidden;
  border-radius: 4px;
}
.key {
  display: flex;
  flex-wrap: wrap;
  gap: 0 12px;
  margin-top: 5px;
  font-size: 12px;
}
</style>
