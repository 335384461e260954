<script setup lang="ts">
import type { Outcome } from '@shared/experiment/result'
import { headlineFacts } from '@shared/figures/facts'
import SymbolText from '../../components/SymbolText.vue'

defineProps<{ outcome: Outcome }>()
</script>

<template>
  <section class="card" aria-label="Answer">
    <p class="sentence" data-testid="summary"><SymbolText :text="outcome.summary" /></p>
    <dl>
      <div
        v-for="({ label, text, detail, condition }, index) in headlineFacts(outcome)"
        :key="index"
        :data-fact="label"
      >
        <dt class="muted small">{{ label }}</dt>
        <dd class="value number" :class="{ caution: condition }">{{ text }}</dd>
        <dd class="muted small">{{ detail }}</dd>
        <dd v-if="condition" class="caution small">Only {{ condition }}</dd>
      </div>
    </dl>
  </section>
</template>

<style scoped>
.sentence {
  padding: 12px 16px;
  font-size: 14.5px;
}
dl {
  display: flex;
  flex-wrap: wrap;
  padding-block: 10px;
  border-top: 1px solid var(--border);
}
dl > div {
  flex: auto;
  padding-inline: 16px;
}
dl > div + div {
  border-left: 1px solid var(--border);
}
.value {
  font-size: 18px;
  font-weight: 600;
  letter-spacing: -0.02em;
  line-height: 1.35;
}
</style>
