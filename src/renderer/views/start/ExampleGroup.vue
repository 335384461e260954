<script setup lang="ts">
import type { Example } from '@shared/api/contract'
import type { Setting } from '@shared/experiment/result'
import { NButton } from 'naive-ui'
import { ref } from 'vue'
import { SETTING_LABELS } from '../../labels'
import ExampleCard from './ExampleCard.vue'

const FIRST_ROW = 3
const SUMMARIES: Record<Setting, string> = {
  bounded: 'Minimise over a set that fits inside a ball.',
  unbounded: 'Minimise over a set without limits, such as the whole space.',
  game: 'Two players: one minimises what the other maximises.',
}

defineProps<{ setting: Setting; examples: Example[] }>()
const showsAll = ref(false)
</script>

<template>
  <section class="stack tight" :aria-label="SETTING_LABELS[setting]">
    <header class="row">
      <h2>{{ SETTING_LABELS[setting] }}</h2>
      <p class="muted small">{{ SUMMARIES[setting] }}</p>
      <NButton
        v-if="examples.length > FIRST_ROW"
        class="push"
        size="small"
        type="primary"
        quaternary
        :aria-expanded="showsAll"
        @click="showsAll = !showsAll"
      >
        {{ showsAll ? 'Show fewer' : `Show all ${examples.length}` }}
      </NButton>
    </header>
    <div class="cards">
      <ExampleCard v-for="example in showsAll ? examples : examples.slice(0, FIRST_ROW)" :key="example.id" :example />
    </div>
  </section>
</template>

<style scoped>
header {
  align-items: baseline;
}
.cards {
  display: grid;
  grid-template-columns: repeat(3, minmax(0, 1fr));
  gap: 12px;
}
</style>
