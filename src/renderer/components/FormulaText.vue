<script setup lang="ts">
import { typeset } from '@shared/formula/typeset'
import { Refusal } from '@shared/base/refusal'
import { computed } from 'vue'
import MathText from './MathText.vue'

/** Typesetting more than this would hold up typing, and nobody could read it. */
const LONGEST = 2000

const props = defineProps<{ formula: string }>()

const latex = computed(() => {
  try {
    return props.formula.length <= LONGEST ? typeset(props.formula) : undefined
  } catch (thrown) {
    if (thrown instanceof Refusal) return undefined
    throw thrown
  }
})
</script>

<template>
  <MathText v-if="latex" :latex="`\\displaystyle ${latex}`" />
  <code v-else class="muted">{{ formula.length > LONGEST ? `${formula.slice(0, 200)}…` : formula }}</code>
</template>
