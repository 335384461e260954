<script setup lang="ts">
import type { ProblemSpec } from '@shared/experiment/schema'
import { computed } from 'vue'
import FormulaText from './FormulaText.vue'

const MOST_CONSTRAINTS = 8

const props = defineProps<{ problem: ProblemSpec }>()
const constraints = computed(() => props.problem.subjectTo ?? [])
const verb = computed(() => {
  if (props.problem.maximizeOver?.length) return 'min max'
  return props.problem.maximize === undefined ? 'minimise' : 'maximise'
})
</script>

<template>
  <div class="paper" role="group" aria-label="The problem, typeset" tabindex="0">
    <span class="word">{{ verb }}</span>
    <div class="line"><FormulaText :formula="problem.minimize ?? problem.maximize ?? ''" /></div>
    <template v-if="constraints.length > 0">
      <span class="word">subject to</span>
      <div class="line">
        <FormulaText v-for="(formula, index) in constraints.slice(0, MOST_CONSTRAINTS)" :key="index" :formula />
        <span v-if="constraints.length > MOST_CONSTRAINTS" class="word"
          >and {{ constraints.length - MOST_CONSTRAINTS }} more</span
        >
      </div>
    </template>
  </div>
</template>

<style scoped>
.paper {
  display: grid;
  grid-template-columns: auto 1fr;
  align-items: baseline;
  gap: 4px 16px;
  max-height: 220px;
  padding: 10px 14px;
  overflow: auto;
  border-radius: var(--radius);
  background: var(--page);
}
.word {
  color: var(--muted);
  font:
    15px KaTeX_Main,
    serif;
  white-space: nowrap;
}
.line {
  display: flex;
  flex-wrap: wrap;
  align-items: baseline;
  gap: 4px 26px;
}
</style>
