<script setup lang="ts">
import { ChartSpline } from '@lucide/vue'
import { compareFigure, MOST_COMPARED, type CompareChoices } from '@shared/report/figures/compare-figure'
import { useThrottleFn } from '@vueuse/core'
import { NButton } from 'naive-ui'
import { computed, reactive, ref } from 'vue'
import { useRoute, useRouter } from 'vue-router'
import { asError, call } from '../../api/client'
import { useServerEvents } from '../../api/events'
import FigureChart from '../../charts/FigureChart.vue'
import EmptyState from '../../components/EmptyState.vue'
import SegmentedControl from '../../components/form/SegmentedControl.vue'
import LoadState from '../../components/LoadState.vue'
import NoticeBox from '../../components/NoticeBox.vue'
import PageFrame from '../../components/PageFrame.vue'
import PanelCard from '../../components/PanelCard.vue'
import { useLoad } from '../../composables/use-load'
import { optionsOf } from '../../labels'
import CompareTable from './CompareTable.vue'
import RunPicker from './RunPicker.vue'

const MEASURES = optionsOf({ mean: 'Mean', best: 'Best', atAverage: 'At the average' })
const BOUND_KINDS = optionsOf({ sharp: 'Sharp bounds', theorem: 'Theorems', none: 'No bounds' })

const route = useRoute()
const router = useRouter()
const choices = reactive<CompareChoices>({ measure: 'mean', bound: 'sharp' })
const isPicking = ref(false)

const wanted = computed(() => [...new Set(String(route.query.runs ?? '').split(','))].filter(Boolean))
const ids = computed(() => wanted.value.slice(0, MOST_COMPARED))
const { data, reload } = useLoad(() => Promise.allSettled(ids.value.map((id) => call('getRun', { id }))), {
  watch: [ids],
})
const refresh = useThrottleFn(reload, 1000, true)
useServerEvents(
  (event) => (event.type === 'library' || (event.type === 'run' && ids.value.includes(event.run.id))) && refresh(),
)

/** The runs of a sweep differ at the end of their names, so the middle goes. */
const abridged = (name: string): string => name.replace(/^(.{20}).{4,}(.{26})$/u, '$1…$2')

const failures = computed(
  () => new Set(data.value?.flatMap((answer) => (answer.status === 'rejected' ? asError(answer.reason).message : []))),
)
const runs = computed(() =>
  (data.value ?? [])
    .flatMap((answer) => (answer.status === 'fulfilled' ? [answer.value] : []))
    // Those that can be drawn come first, so that the table's colours are the chart's.
    .toSorted((a, b) => Number(!a.result) - Number(!b.result))
    .map((detail, index) => ({ detail, label: `${index + 1}. ${abridged(detail.summary.name)}` })),
)
const figure = computed(() => {
  const drawn = runs.value.flatMap(({ label, detail: { result, checkpoints } }) =>
    result ? [{ label, outcome: result, checkpoints }] : [],
  )
  return drawn.length > 0 ? compareFigure(drawn, choices) : undefined
})

async function show(next: string[]): Promise<void> {
  isPicking.value = false
  await router.replace({ query: next.length > 0 ? { runs: next.join() } : {} })
}
</script>

<template>
  <PageFrame title="Compare" subtitle="Any runs on one chart, each with its bound">
    <template v-if="ids.length > 0" #actions><NButton @click="isPicking = true">Choose runs</NButton></template>
    <PanelCard v-if="ids.length === 0">
      <EmptyState
        title="Nothing to compare yet"
        text="Choose runs here, or tick them in the History. They may come from different settings."
        :icon="ChartSpline"
      >
        <NButton type="primary" @click="isPicking = true">Choose runs</NButton>
      </EmptyState>
    </PanelCard>
    <LoadState v-else :data>
      <NoticeBox v-if="wanted.length > ids.length" tone="warning"
        >The first {{ ids.length }} of the {{ wanted.length }} runs are shown.</NoticeBox
      >
      <NoticeBox v-for="message in failures" :key="message" tone="danger">{{ message }}</NoticeBox>
      <PanelCard v-if="figure">
        <FigureChart :figure :height="300">
          <template #tools>
            <SegmentedControl v-model="choices.measure" label="Value" :options="MEASURES" />
            <SegmentedControl v-model="choices.bound" label="Bounds" :options="BOUND_KINDS" class="last" />
          </template>
        </FigureChart>
      </PanelCard>
      <CompareTable v-if="runs.length > 0" :runs @remove="show(ids.filter((id) => id !== $event))" />
    </LoadState>
    <RunPicker
      v-if="isPicking"
      :ids="runs.map(({ detail }) => detail.summary.id)"
      @choose="show"
      @close="isPicking = false"
    />
  </PageFrame>
</template>

<style scoped>
.last {
  margin-inline: 6px 12px;
}
</style>
