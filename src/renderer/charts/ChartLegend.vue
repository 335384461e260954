<script setup lang="ts">
import type { Layout } from '@shared/report/figures/layout'
import { tag } from '@shared/report/figures/markup'
import { svgSwatch, SWATCH_WIDTH } from '@shared/report/figures/svg-marks'
import { computed } from 'vue'
import SymbolText from '../components/SymbolText.vue'

const props = defineProps<{ layout: Layout }>()
defineEmits<{ show: [key: string, shown: boolean] }>()

/** The same samples as in an exported figure. */
const entries = computed(() =>
  props.layout.legend.map((entry) => {
    const size = { xmlns: 'http://www.w3.org/2000/svg', width: SWATCH_WIDTH, height: 14 }
    const { source } = tag('svg', size, svgSwatch(entry, { x: 0, y: 7 }))
    return { ...entry, swatch: `data:image/svg+xml,${encodeURIComponent(source)}` }
  }),
)
</script>

<template>
  <div v-if="layout.colorBar" class="legend bar">
    <SymbolText :text="layout.colorBar.label" class="muted" />
    <SymbolText :text="layout.colorBar.from" />
    <span class="ramp" :style="{ background: `linear-gradient(to right, ${layout.colorBar.stops.join()})` }" />
    {{ layout.colorBar.to }}
  </div>
  <div
    v-else-if="entries.length > 1 || entries[0]?.label !== layout.y.label"
    class="legend"
    role="group"
    aria-label="Legend"
  >
    <component
      :is="key ? 'button' : 'span'"
      v-for="{ key, label, shown, swatch } in entries"
      :key="key ?? label"
      class="entry"
      :class="{ hidden: !shown }"
      :aria-pressed="key && shown"
      @click="key && $emit('show', key, !shown)"
    >
      <img :src="swatch" alt="" /><SymbolText :text="label" />
    </component>
  </div>
</template>

<style scoped>
.legend {
  display: flex;
  flex-wrap: wrap;
  align-items: center;
  justify-content: center;
  gap: 0 2px;
  font-size: 12px;
}
.bar {
  gap: 8px;
}
.ramp {
  width: 130px;
  height: 9px;
  border-radius: 2px;
}
.entry {
  display: inline-flex;
  align-items: center;
  gap: 5px;
  padding: 2px 6px;
  border: none;
  border-radius: 5px;
  background: none;
  color: inherit;
  font: inherit;
  text-align: left;
}
button:hover {
  background: var(--sunken);
  cursor: pointer;
}
.hidden {
  color: var(--muted);
}
.hidden img {
  opacity: 0.25;
  filter: grayscale(1);
}
</style>
