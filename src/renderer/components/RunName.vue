<script setup lang="ts">
import { splitPointName } from '@shared/experiment/point-name'
import { describePoint } from '@shared/report/figures/field-labels'
import { computed } from 'vue'
import SymbolText from './SymbolText.vue'

/** `sweepName` is left out of the name, where the sweep stands just above. With `wraps` the values get lines of their own. */
const { name, sweepName } = defineProps<{ name: string; sweepName?: string; wraps?: boolean }>()

const parts = computed(() => {
  const { base, point } = splitPointName(name)
  const values = describePoint(point)
  const isKnown = values && sweepName !== undefined && base === splitPointName(sweepName).base
  return { base: isKnown ? '' : base, values }
})
</script>

<template>
  <!-- The runs of a sweep differ only in their values, so the name that they share is cut first. -->
  <span class="run-name" :class="{ wraps }" :title="name">
    <span v-if="parts.base" class="truncate base">{{ parts.base }}{{ parts.values && ' ' }}</span>
    <SymbolText v-if="parts.values" :text="parts.values" class="truncate values" :class="{ muted: parts.base }" />
  </span>
</template>

<style scoped>
.run-name {
  display: flex;
  gap: 6px;
  min-width: 0;
}
.base:not(:last-child) {
  min-width: 3em;
  flex-shrink: 1000000;
}
.wraps {
  display: block;
}
.wraps > * {
  display: -webkit-box;
  -webkit-box-orient: vertical;
  -webkit-line-clamp: 3;
  overflow-wrap: anywhere;
  white-space: normal;
}
</style>
