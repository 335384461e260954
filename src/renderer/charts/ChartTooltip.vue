<script setup lang="ts">
import { colorOf, type Theme } from '@shared/report/figures/palette'
import type { Readout } from '@shared/report/figures/readout'
import type { ChartArea } from 'chart.js'
import SymbolText from '../components/SymbolText.vue'

defineProps<{ readout: Readout; x: number; side: 'left' | 'right'; area: ChartArea; theme: Theme }>()
</script>

<template>
  <div class="cursor" :style="{ left: `${x}px`, top: `${area.top}px`, height: `${area.height}px` }">
    <div class="tooltip" :class="side" data-testid="tooltip">
      <strong><SymbolText :text="readout.title" /></strong>
      <div v-for="({ label, color, text }, index) in readout.rows" :key="index" class="entry">
        <span v-if="color" class="dot" :style="{ background: colorOf(color, theme) }" />
        <SymbolText :text="label" class="muted truncate" />
        <span class="push number">{{ text }}</span>
      </div>
    </div>
  </div>
</template>

<style scoped>
.cursor {
  position: absolute;
  z-index: 2;
  border-left: 1px solid var(--border-strong);
  pointer-events: none;
}
.tooltip {
  position: absolute;
  top: 4px;
  width: max-content;
  max-width: 380px;
  padding: 7px 10px;
  border: 1px solid var(--border);
  border-radius: var(--radius);
  background: var(--surface);
  box-shadow: 0 4px 16px rgb(0 0 0 / 14%);
  font-size: 12px;
}
.left {
  right: 10px;
}
.right {
  left: 10px;
}
.entry {
  display: flex;
  align-items: center;
  gap: 6px;
}
.number {
  padding-left: 10px;
}
</style>
