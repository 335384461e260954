<script setup lang="ts">
import { Check, X } from '@lucide/vue'
import type { Hypothesis } from '@shared/experiment/bounds'
import { computed } from 'vue'
import SymbolText from './SymbolText.vue'

const { hypotheses } = defineProps<{ hypotheses: Hypothesis[] }>()
const failuresFirst = computed(() => hypotheses.toSorted((a, b) => Number(a.holds) - Number(b.holds)))
</script>

<template>
  <ul class="plain-list hypotheses">
    <li v-for="(hypothesis, index) in failuresFirst" :key="index">
      <Check v-if="hypothesis.holds" :size="15" class="holds" />
      <X v-else :size="15" class="fails" />
      <div class="words">
        <span class="visually-hidden">{{ hypothesis.holds ? 'Holds:' : 'Fails:' }}</span>
        <SymbolText :text="hypothesis.statement" />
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
.words {
  display: flex;
  flex: 1;
  flex-wrap: wrap;
  align-items: baseline;
  justify-content: space-between;
  column-gap: 16px;
}
.remedy {
  width: 100%;
}
.holds {
  color: var(--good);
}
.fails,
.remedy {
  color: var(--warning);
}
</style>
