<script setup lang="ts">
import { Refusal } from '@shared/base/refusal'
import { NButton, NSpin } from 'naive-ui'
import { computed } from 'vue'
import BoundList from '../../../components/BoundList.vue'
import ConstantsTable from '../../../components/ConstantsTable.vue'
import LoadState from '../../../components/LoadState.vue'
import NoticeBox from '../../../components/NoticeBox.vue'
import PanelCard from '../../../components/PanelCard.vue'
import SymbolText from '../../../components/SymbolText.vue'
import { useDraftStore } from '../../../stores/draft'
import { useEditor } from '../use-editor'
import GuaranteeSummary from './GuaranteeSummary.vue'

defineProps<{ hasBadField: boolean }>()
const drafts = useDraftStore()
const { data: report, error, loading, reload } = useEditor().check

/** A formula's own field underlines the place, so the message's copy of the formula is left out. */
const fault = computed(() =>
  error.value instanceof Refusal && error.value.place.from !== undefined ? error.value.reason : error.value?.message,
)
const warnings = computed(() => report.value?.warnings.filter((warning) => !drafts.warnings.includes(warning)))
</script>

<template>
  <PanelCard title="What this run is promised" class="panel" :aria-busy="loading" tabindex="0">
    <template #actions><NSpin v-if="loading && report" :size="14" aria-hidden="true" /></template>
    <NoticeBox v-if="hasBadField" tone="warning">Correct the marked field to see the guarantee.</NoticeBox>
    <NoticeBox v-else-if="error" tone="danger">
      <p class="fault">{{ fault }}</p>
      <NButton v-if="!(error instanceof Refusal)" size="small" @click="reload">Try again</NButton>
    </NoticeBox>
    <LoadState v-else v-slot="{ data }" :data="report" loading-text="Deriving the constants…">
      <div class="stack" :class="{ stale: loading }">
        <GuaranteeSummary :report="data" />
        <NoticeBox v-for="warning in warnings" :key="warning" tone="warning"><SymbolText :text="warning" /></NoticeBox>
        <section>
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
