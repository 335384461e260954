<script setup lang="ts">
import { Refusal } from '@shared/base/refusal'
import { formatDuration } from '@shared/report/figures/duration'
import { NButton, NSpin } from 'naive-ui'
import { computed } from 'vue'
import BoundList from '../../../components/BoundList.vue'
import ConstantsTable from '../../../components/ConstantsTable.vue'
import LoadState from '../../../components/LoadState.vue'
import NoticeBox from '../../../components/NoticeBox.vue'
import PanelCard from '../../../components/PanelCard.vue'
import WarningList from '../../../components/WarningList.vue'
import { useDraftStore } from '../../../stores/draft'
import { useEditor } from '../use-editor'
import GuaranteeSummary from './GuaranteeSummary.vue'

const SECONDS = { worthSaying: 2, long: 120 }

defineProps<{ hasBadField: boolean }>()
const drafts = useDraftStore()
const { draft, check, awaitsOracle } = useEditor()
const { data: report, error, loading, reload } = check

/** A formula's own field underlines the place, so the message's copy of the formula is left out. */
const fault = computed(() =>
  error.value instanceof Refusal && error.value.place.from !== undefined ? error.value.reason : error.value?.message,
)
const warnings = computed(() => report.value?.warnings.filter((warning) => !drafts.warnings.includes(warning)) ?? [])
const duration = computed(() => {
  const seconds = report.value?.seconds ?? 0
  if (seconds < SECONDS.worthSaying) return undefined
  const proviso = draft.value.experiment.method?.accuracy ? ', unless it reaches its accuracy sooner' : ''
  const text = `This run will take about ${formatDuration(seconds)}${proviso}.`
  return { text, tone: seconds < SECONDS.long ? 'accent' : 'warning' } as const
})
</script>

<template>
  <PanelCard title="What this run is promised" class="panel" :aria-busy="loading" tabindex="0">
    <template #actions><NSpin v-if="loading && report" :size="14" aria-hidden="true" /></template>
    <NoticeBox v-if="hasBadField" tone="warning">Correct the marked field to see the guarantee.</NoticeBox>
    <NoticeBox v-else-if="awaitsOracle">
      The objective is your own program, which only a terminal can start. Run and Solve show the command to paste.
    </NoticeBox>
    <NoticeBox v-else-if="error" tone="danger">
      <p class="fault">{{ fault }}</p>
      <NButton v-if="!(error instanceof Refusal)" size="small" @click="reload">Try again</NButton>
    </NoticeBox>
    <LoadState v-else v-slot="{ data }" :data="report" loading-text="Deriving the constants…">
      <div class="stack" :class="{ stale: loading }">
        <NoticeBox v-if="duration" :tone="duration.tone" data-testid="duration">{{ duration.text }}</NoticeBox>
        <GuaranteeSummary :report="data" />
        <WarningList :warnings symbols />
        <section v-if="Object.keys(data.bounds).length > 0">
          <h3>Bounds and their hypotheses</h3>
          <BoundList
            v-bind="{
              bounds: data.bounds,
              constants: data.constants,
              setting: data.setting,
              estimated: data.estimated,
            }"
          />
        </section>
        <section>
          <h3>Constants</h3>
          <p class="muted small">{{ data.sets.length > 1 ? 'Sets' : 'Set' }}: {{ data.sets.join('; ') }}</p>
          <ConstantsTable :constants="data.constants" :setting="data.setting" :missing="data.missingConstants" />
        </section>
      </div>
    </LoadState>
  </PanelCard>
</template>

<style scoped>
.panel {
  position: sticky;
  top: 20px;
  max-height: calc(100vh - 104px);
  overflow-y: auto;
}
.fault {
  white-space: pre-wrap;
}
</style>
