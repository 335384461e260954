<script setup lang="ts">
import { Check, X } from '@lucide/vue'
import type { Hypothesis } from '@shared/experiment/result'
import SymbolText from './SymbolText.vue'

defineProps<{ hypotheses: Hypothesis[] }>()
</script>

<template>
  <ul class="plain-list hypotheses">
    <li v-for="(hypothesis, index) in hypotheses" :key="index">
      <Check v-if="hypothesis.holds" :size="15" class="holds" />
      <X v-else :size="15" class="fails" />
      <div>
        <span class="visually-hidden">{{ hypothesis.holds ? 'Holds:' : 'Fails:' }}</span>
        <SymbolText :text="hypothesis.statement" class="statement" />
        <SymbolText :text="hypothesis.detail" class="muted small" />
        <p v-if="!hypothesis.holds && hypothesis.remedy" class="remedy small">
          <SymbolText :text="hypothesis.remedy" />
        </p>
      </div>
    </li>
  </ul>
</template>

<style scoped>
.hypotheses {
  display: grid;
  gap: 5px;
  font-size: 13px;
}
li {
  position: relative;
  display: flex;
  gap: 7px;
}
svg {
  margin-top: 2px;
}
.statement {
  margin-right: 8px;
}
.holds {
  color: var(--good);
}
.fails,
.remedy {
  color: var(--warning);
}
</style>
