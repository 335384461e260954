<script setup lang="ts">
import { ChevronRight } from '@lucide/vue'
import type { BoundName } from '@shared/experiment/bounds'
import type { Setting } from '@shared/experiment/result'
import type { ConstantName } from '@shared/experiment/schema'
import { BOUNDS } from '@shared/report/figures/labels'
import { colorOf } from '@shared/report/figures/palette'
import { SETTING_COLORS } from '@shared/report/figures/theory-figures'
import { constantsUsedBy, EXPLORED_BOUNDS } from '@shared/report/scenarios'
import { CONSTANT_LABELS, constantMeaning, LISTED_CONSTANTS } from '@shared/report/constant-labels'
import { computed } from 'vue'
import LogSlider from '../../components/form/LogSlider.vue'
import { themeName } from '../../composables/use-theme'
import { SETTING_LABELS } from '../../labels'
import BoundFindings from './BoundFindings.vue'
import { useExplorer } from './use-explorer'

const { setting } = defineProps<{ setting: Setting }>()
const explorer = useExplorer()

const scenarios = computed(() => explorer.scenariosOf(setting))
const constants = computed(() => {
  const used = scenarios.value.flatMap(constantsUsedBy)
  return LISTED_CONSTANTS.filter((name) => used.includes(name))
})

const shortName = (name: BoundName): string => BOUNDS[name].label.replace(' bound', '')

function change(name: ConstantName, value: number): void {
  explorer.constants[setting][name] = value
  explorer.sources[setting] = undefined
}
</script>

<template>
  <section class="card stack tight setting" :aria-label="SETTING_LABELS[setting]">
    <h2 class="row">
      <span class="dot" :style="{ background: colorOf(SETTING_COLORS[setting][0], themeName) }" />{{
        SETTING_LABELS[setting]
      }}
    </h2>
    <div class="ticks small" role="group" aria-label="Bounds to draw">
      <label v-for="name in EXPLORED_BOUNDS[setting]" :key="name" class="check">
        <input v-model="explorer.ticked[setting]" type="checkbox" :value="name" />{{ shortName(name) }}
      </label>
    </div>
    <BoundFindings v-for="scenario in scenarios" :key="scenario.name" :scenario class="part" />
    <details v-if="constants.length > 0" class="part">
      <summary class="small"><ChevronRight :size="14" class="chevron" />Constants</summary>
      <div class="sliders">
        <p v-if="explorer.sources[setting]" class="muted small">These are {{ explorer.sources[setting] }}.</p>
        <LogSlider
          v-for="name in constants"
          :key="name"
          :model-value="explorer.constants[setting][name] ?? NaN"
          :label="constantMeaning(name, setting)"
          :symbol="CONSTANT_LABELS[name].latex"
          :decades="[-2, 4]"
          allows-zero
          compact
          @update:model-value="change(name, $event)"
        />
      </div>
    </details>
  </section>
</template>

<style scoped>
.setting {
  padding: 10px 14px;
}
.ticks {
  display: grid;
  grid-template-columns: 1fr 1fr;
  gap: 1px 4px;
  white-space: nowrap;
}
.ticks input {
  margin-inline: 0;
}
.part {
  padding-top: 8px;
  border-top: 1px solid var(--border);
}
summary {
  gap: 4px;
  font-weight: 500;
}
.sliders {
  display: grid;
  gap: 4px;
  margin-top: 6px;
}
</style>
