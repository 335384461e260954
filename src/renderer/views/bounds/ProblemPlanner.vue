<script setup lang="ts">
import type { Draft } from '@shared/api/contract'
import { conditionOn } from '@shared/evidence/standing'
import { computed, ref, shallowRef } from 'vue'
import { call } from '../../api/client'
import NumberField from '../../components/form/NumberField.vue'
import LoadState from '../../components/LoadState.vue'
import NoticeBox from '../../components/NoticeBox.vue'
import PanelCard from '../../components/PanelCard.vue'
import ProblemPicker from '../../components/ProblemPicker.vue'
import SymbolText from '../../components/SymbolText.vue'
import { useAction } from '../../composables/use-action'
import { useLoad } from '../../composables/use-load'
import { useDraftStore } from '../../stores/draft'
import AdviceCard from './AdviceCard.vue'
import PlanAnswer from './PlanAnswer.vue'
import { changesOf, withChanges } from './plans'
import PlanTable from './PlanTable.vue'

const QUESTIONS = { bits: 'How many bits do I need?', sweeps: 'How many sweeps do I need?' }

const drafts = useDraftStore()
const draft = shallowRef<Draft>()
const accuracy = ref(0.05)
const { data, error, loading, reload } = useLoad(
  async () => draft.value && call('plan', { draft: draft.value, accuracy: accuracy.value }),
  { watch: [draft, accuracy], debounce: 250 },
)
const run = useAction((changes: Record<string, unknown>) => drafts.run(withChanges(draft.value!, changes)))
const disabled = computed(() => loading.value || run.busy)
</script>

<template>
  <PanelCard>
    <div class="question">
      <ProblemPicker v-model="draft" />
      <NumberField v-model="accuracy" label="I need accuracy" symbol="\varepsilon" positive required />
    </div>
  </PanelCard>
  <LoadState v-slot="{ data: report }" :data :error loading-text="Planning…" @retry="reload">
    <div class="stack" :class="{ stale: loading }" :aria-busy="loading">
      <PlanAnswer :report :disabled @run="run.run(changesOf($event))" />
      <NoticeBox v-for="warning in report.warnings" :key="warning" tone="warning"
        ><SymbolText :text="warning"
      /></NoticeBox>
      <PanelCard
        title="Bound by bound"
        subtitle="The floor is the accuracy that no run length beats, with these errors."
      >
        <PlanTable :report :disabled @run="run.run(changesOf($event))" />
      </PanelCard>
      <template v-for="(title, question) in QUESTIONS" :key="question">
        <AdviceCard
          v-if="report[question]"
          :title
          :advice="report[question]"
          :conditional="Boolean(conditionOn(report.constants))"
          :disabled
          @run="run.run"
        />
      </template>
    </div>
  </LoadState>
</template>

<style scoped>
.question {
  display: grid;
  grid-template-columns: minmax(0, 1fr) 220px;
  gap: 12px;
}
</style>
