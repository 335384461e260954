<script setup lang="ts">
import type { Outcome } from '@shared/experiment/result'
import { headlineFacts } from '@shared/report/figures/facts'
import SymbolText from '../../components/SymbolText.vue'

defineProps<{ outcome: Outcome; sentence: string; description?: string }>()
</script>

<template>
  <section class="card" aria-label="Answer">
    <div class="words">
      <!-- Other sentences quote the user's names, which must stay as they are. -->
      <p class="sentence">
        <SymbolText v-if="sentence === outcome.summary" :text="sentence" /><template v-else>{{ sentence }}</template>
      </p>
      <p v-if="description" class="muted small"><SymbolText :text="description" /></p>
    </div>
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
.words {
  padding: 10px 16px;
}
.sentence {
  font-weight: 500;
  font-size: 14.5px;
  overflow-wrap: anywhere;
}
dl {
  display: grid;
  grid-auto-flow: column;
  row-gap: 10px;
  padding-block: 10px;
  border-top: 1px solid var(--border);
}
dl > div {
  padding-inline: 16px;
}
dl > div:not(:nth-child(4n + 1)) {
  border-left: 1px solid var(--border);
}
.value {
  font-size: 18px;
  font-weight: 600;
  letter-spacing: -0.02em;
  line-height: 1.35;
}
</style>
