<script setup lang="ts">
import type { RunDetail } from '@shared/api/contract'
import type { BoundName } from '@shared/experiment/bounds'
import { withoutHints } from '@shared/base/hints'
import { isSolve } from '@shared/report/figures/facts'
import { figuresOf } from '@shared/report/figures/figure-list'
import { describeAnswer } from '@shared/report/figures/solution'
import { computed, ref } from 'vue'
import LoadState from '../../components/LoadState.vue'
import NoticeBox from '../../components/NoticeBox.vue'
import PageFrame from '../../components/PageFrame.vue'
import PanelCard from '../../components/PanelCard.vue'
import RunName from '../../components/RunName.vue'
import StatusTag from '../../components/StatusTag.vue'
import SymbolText from '../../components/SymbolText.vue'
import ToneTag from '../../components/ToneTag.vue'
import WarningList from '../../components/WarningList.vue'
import { formatDate, SETTING_LABELS } from '../../labels'
import DeletedNotice from '../history/DeletedNotice.vue'
import AnswerCard from './AnswerCard.vue'
import AuditFindings from './AuditFindings.vue'
import ErrorCosts from './ErrorCosts.vue'
import RunActions from './RunActions.vue'
import RunCharts from './RunCharts.vue'
import RunDetails from './RunDetails.vue'
import RunProgress from './RunProgress.vue'
import { useScenery } from './use-run'

const { detail } = defineProps<{ detail: RunDetail }>()
defineEmits<{ changed: [] }>()
const { scenery, load } = useScenery(() => detail)
/** The bound that the user chose to split into terms. */
const split = ref<BoundName>()

const run = computed(() => detail.summary)
const snapshot = computed(() => detail.result && { outcome: detail.result, checkpoints: detail.checkpoints })
const figures = computed(() =>
  snapshot.value ? figuresOf(snapshot.value, { ...scenery.value, name: run.value.name }, split.value) : {},
)
const solves = computed(() => Boolean(detail.result && isSolve(detail.result)))
const sentence = computed(() => (detail.result ? describeAnswer(detail.result, scenery.value.problem) : ''))
const subtitle = computed(() => {
  const { setting, kind, createdAt, id } = run.value
  return [setting && SETTING_LABELS[setting], formatDate(createdAt), `${solves.value ? 'solve' : kind} ${id}`]
    .filter(Boolean)
    .join(' · ')
})
/** That a solve has reached its goal needs no notice: the gap shows it. */
const message = computed(() =>
  solves.value && detail.result!.quality?.isExact ? '' : withoutHints(detail.result?.message ?? detail.message ?? ''),
)
/** Indented lines quote the user's own text, such as a program's standard error, which is shown as it is. */
const messageParts = computed(() => message.value.split(/\n( {2}[^]*)/))
</script>

<template>
  <PageFrame :title="run.name" :subtitle>
    <template #title><RunName :name="run.name" /></template>
    <template #badges>
      <StatusTag :status="run.status" data-testid="status" />
      <ToneTag v-if="run.kind === 'audit'">Audit</ToneTag>
      <ToneTag v-for="tag in run.tags.slice(0, 3)" :key="tag" tone="accent">{{ tag }}</ToneTag>
    </template>
    <template #actions><RunActions :detail :figures @changed="$emit('changed')" /></template>

    <DeletedNotice v-if="run.deletedAt" :id="run.id" noun="run" :deleted-at="run.deletedAt" />
    <NoticeBox v-for="fault in detail.result?.faults" :key="fault" tone="danger">
      <strong>A guarantee was broken, which is a fault in Subgrad.</strong> <SymbolText :text="fault" />
    </NoticeBox>
    <NoticeBox v-if="message && !sentence.includes(message)" :tone="run.status === 'failed' ? 'danger' : 'accent'">
      <SymbolText :text="messageParts[0]" />
      <pre v-if="messageParts[1]" class="quoted">{{ messageParts[1] }}</pre>
    </NoticeBox>
    <RunProgress v-if="run.status === 'running'" :run :solves />
    <template v-if="snapshot">
      <AnswerCard :outcome="snapshot.outcome" :sentence :description="detail.draft.experiment.description" />
      <WarningList :warnings="snapshot.outcome.warnings" symbols />
      <AuditFindings
        v-if="snapshot.outcome.audit"
        :findings="snapshot.outcome.audit"
        :count="snapshot.outcome.iterations"
      />
      <RunCharts v-model:split="split" :detail :snapshot :figures />
      <NoticeBox v-if="load.error.value" tone="warning"
        >The problem itself could not be drawn. {{ load.error.value.message }}</NoticeBox
      >
      <ErrorCosts v-if="detail.result" :result="detail.result" />
    </template>
    <PanelCard v-else-if="run.status === 'running'">
      <LoadState :data="undefined" loading-text="Preparing the run, or waiting for a free worker…" />
    </PanelCard>
    <NoticeBox v-else-if="!message">This run ended before its first step.</NoticeBox>
    <RunDetails :detail />
  </PageFrame>
</template>

<style scoped>
.quoted {
  margin: 4px 0 0;
  font-size: 12px;
  white-space: pre-wrap;
}
</style>
