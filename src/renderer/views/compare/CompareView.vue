<script setup lang="ts">
import { ChartSpline } from '@lucide/vue'
import { comparisonOf, leadingMeasure } from '@shared/report/compare/comparison'
import { COMPARED_MEASURES, MOST_COMPARED, MOST_LINES } from '@shared/report/figures/compare-figure'
import { formatCount } from '@shared/base/text'
import { NButton } from 'naive-ui'
import { computed, ref } from 'vue'
import { useRoute, useRouter } from 'vue-router'
import FigureChart from '../../charts/FigureChart.vue'
import EmptyState from '../../components/EmptyState.vue'
import SegmentedControl from '../../components/form/SegmentedControl.vue'
import SelectField from '../../components/form/SelectField.vue'
import LoadState from '../../components/LoadState.vue'
import NoticeBox from '../../components/NoticeBox.vue'
import PageFrame from '../../components/PageFrame.vue'
import PanelCard from '../../components/PanelCard.vue'
import ProgressBar from '../../components/ProgressBar.vue'
import { useQueryChoice } from '../../composables/use-query'
import { optionsOf } from '../../labels'
import CompareTable from './CompareTable.vue'
import { linesOf } from '@shared/report/compare/lines'
import RunPicker from './RunPicker.vue'
import { useCompared } from './use-compared'

const MEASURES = optionsOf(COMPARED_MEASURES)
const MEASURES_OF_GAMES: typeof MEASURES = optionsOf({
  certified: COMPARED_MEASURES.certified,
  atAverage: 'Gap at the averages',
})
const BOUND_KINDS = optionsOf({ sharp: 'Sharp bounds', theorem: 'Theorems', none: 'No bounds' })
const SEEDS = optionsOf({ merged: 'Seeds as a band', apart: 'Each seed' })

const route = useRoute()
const router = useRouter()
const { data, error, reload } = useCompared()
const isPicking = ref(false)

const runs = computed(() => data.value?.runs ?? [])
const isEmpty = computed(() => !route.query.runs && !route.query.sweep)
const measures = computed(() =>
  runs.value.every(({ summary }) => summary.setting === 'game') ? MEASURES_OF_GAMES : MEASURES,
)
const measure = useQueryChoice('show', () => [leadingMeasure(runs.value), ...measures.value.map(({ value }) => value)])
const bound = useQueryChoice('bounds', () => BOUND_KINDS.map(({ value }) => value))
const seeds = useQueryChoice('seeds', () => SEEDS.map(({ value }) => value))

const merged = computed(() => linesOf(runs.value, true))
const lines = computed(() =>
  (seeds.value === 'merged' ? merged.value : linesOf(runs.value, false)).slice(0, MOST_LINES),
)
const shownCount = computed(() => lines.value.flatMap((line) => line.runs).length)
const figure = computed(() => comparisonOf(lines.value, { measure: measure.value, bound: bound.value }))

async function show(ids: string[]): Promise<void> {
  isPicking.value = false
  await router.replace({ query: { ...route.query, sweep: undefined, runs: ids.join() || undefined } })
}

const leaveOut = (ids: string[]): Promise<void> =>
  show(runs.value.map(({ summary }) => summary.id).filter((id) => !ids.includes(id)))
</script>

<template>
  <PageFrame title="Compare" :subtitle="data?.sweep?.name ?? 'Any runs on one chart, labelled by what differs'">
    <template v-if="!isEmpty" #actions>
      <NButton v-if="data?.sweep" @click="router.push(`/sweeps/${data.sweep.id}`)">Open the sweep</NButton>
      <NButton @click="isPicking = true">Choose runs</NButton>
    </template>
    <PanelCard v-if="isEmpty">
      <EmptyState
        title="Nothing to compare yet"
        text="Choose runs here, or tick them in the History. They may come from different settings."
        :icon="ChartSpline"
      >
        <NButton type="primary" @click="isPicking = true">Choose runs</NButton>
      </EmptyState>
    </PanelCard>
    <LoadState v-else v-slot="{ data: { wanted, failures, sweep } }" :data :error @retry="reload">
      <ProgressBar v-if="sweep?.running" label="Progress of the sweep" :done="sweep.done" :total="sweep.total" />
      <NoticeBox v-if="wanted > MOST_COMPARED || runs.length > shownCount" tone="warning">
        {{ shownCount }} of the {{ formatCount(wanted) }} runs are shown. A comparison takes at most
        {{ MOST_COMPARED }} runs, in {{ MOST_LINES }} lines.
      </NoticeBox>
      <NoticeBox v-for="message in failures" :key="message" tone="danger">{{ message }}</NoticeBox>
      <div v-if="figure" class="card padded stack tight">
        <div class="row">
          <SelectField v-model="measure" label="Show" :options="measures" hide-label />
          <span v-if="measure === 'certified'" class="muted small"
            >No theorem bounds this gap. Choose another to see the bounds.</span
          >
          <SegmentedControl v-else v-model="bound" label="Bounds" :options="BOUND_KINDS" />
          <SegmentedControl
            v-if="merged.length < runs.length"
            v-model="seeds"
            label="Seeds"
            :options="SEEDS"
            class="push"
          />
        </div>
        <FigureChart :figure :height="300" />
      </div>
      <CompareTable v-if="lines.length > 0" :lines @remove="leaveOut" />
    </LoadState>
    <RunPicker
      v-if="isPicking"
      :ids="runs.map(({ summary }) => summary.id)"
      @choose="show"
      @close="isPicking = false"
    />
  </PageFrame>
</template>
