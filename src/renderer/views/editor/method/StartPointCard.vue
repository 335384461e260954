<script setup lang="ts">
import { computed } from 'vue'
import FoldingCard from '../../../components/FoldingCard.vue'
import { useEditor } from '../use-editor'
import StartField from './StartField.vue'

const { problem } = useEditor()
const given = computed(() => Object.keys(problem.value.start ?? {}))
</script>

<template>
  <FoldingCard
    title="Start"
    :subtitle="given.length > 0 ? `Given for ${given.join(', ')}` : 'A point of the set nearest the origin'"
  >
    <StartField v-for="(length, name) in problem.variables" :key="`${name} ${length}`" :name :length />
  </FoldingCard>
</template>
