<script setup lang="ts">
import { formatNumber } from '@shared/base/text'
import { describeLeaving } from '@shared/device/findings'
import type { ClosedLoop } from '@shared/experiment/device'
import { closedLoopFigure } from '@shared/report/figures/device-figures'
import { computed, reactive, watch } from 'vue'
import FigureChart from '../../charts/FigureChart.vue'
import SelectField from '../../components/form/SelectField.vue'
import NoticeBox from '../../components/NoticeBox.vue'
import PanelCard from '../../components/PanelCard.vue'

const NOUNS = { states: 'State', inputs: 'Input' }

const { loop } = defineProps<{ loop: ClosedLoop }>()
const chosen = reactive({ states: 0, inputs: 0 })
// The state that leaves the range is the one to see.
watch(
  () => loop.leaves?.entry,
  (entry) => (chosen.states = entry ?? chosen.states),
  { immediate: true },
)

const charts = computed(() =>
  (['states', 'inputs'] as const).map((part) => {
    const options = loop.limits[part].lower.map((_, value) => ({ value, label: `${NOUNS[part]} ${value + 1}` }))
    return { part, options, figure: closedLoopFigure(loop, part, Math.min(chosen[part], options.length - 1)) }
  }),
)
const pointText = (entries: number[]): string => `(${entries.map((entry) => formatNumber(entry)).join(', ')})`
const subtitle = computed(() => {
  const from = `From the state ${pointText(loop.integer.states[0])}`
  return loop.reference
    ? `${from} toward ${pointText(loop.reference)}. You can change both in the editor, as the data “state” and “reference”.`
    : `${from}. You can change it in the editor, as the data “state”.`
})
</script>

<template>
  <PanelCard title="The closed loop" :subtitle>
    <div class="stack">
      <NoticeBox v-if="loop.leaves" tone="warning">
        {{ describeLeaving(loop.leaves) }} The charts end there.
      </NoticeBox>
      <NoticeBox v-else tone="good">
        From this start the state stays in the range that is proved, for all {{ loop.integer.inputs.length }} steps that
        were simulated.
      </NoticeBox>
      <div class="halves">
        <FigureChart v-for="{ part, options, figure } in charts" :key="part" :figure>
          <template v-if="options.length > 1" #tools>
            <SelectField v-model="chosen[part]" :label="NOUNS[part]" :options hide-label />
          </template>
        </FigureChart>
      </div>
    </div>
  </PanelCard>
</template>
