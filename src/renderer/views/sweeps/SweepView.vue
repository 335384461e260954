<script setup lang="ts">
import { formatValue } from '@shared/report/figures/field-labels'
import { countOf } from '@shared/base/text'
import { usesOracle } from '@shared/experiment/oracle'
import { describeProgress, sweepStatus } from '@shared/report/sweep-status'
import { useThrottleFn } from '@vueuse/core'
import { NButton } from 'naive-ui'
import { computed } from 'vue'
import { call } from '../../api/client'
import { useServerEvents } from '../../api/events'
import { start } from '../../api/start'
import EmptyState from '../../components/EmptyState.vue'
import LoadState from '../../components/LoadState.vue'
import NoticeBox from '../../components/NoticeBox.vue'
import PageFrame from '../../components/PageFrame.vue'
import PanelCard from '../../components/PanelCard.vue'
import ProgressBar from '../../components/ProgressBar.vue'
import SweepStatusTag from '../../components/SweepStatusTag.vue'
import ToneTag from '../../components/ToneTag.vue'
import { useAction } from '../../composables/use-action'
import { useLoad } from '../../composables/use-load'
import { formatDate } from '../../labels'
import { useDraftStore } from '../../stores/draft'
import DeletedNotice from '../history/DeletedNotice.vue'
import SweepMenu from '../history/SweepMenu.vue'
import SweepCharts from './SweepCharts.vue'
import SweepRuns from './SweepRuns.vue'

const MOST_REFUSALS = 5

const { id } = defineProps<{ id: string }>()
const drafts = useDraftStore()
const { data, error, reload } = useLoad(() => call('getSweep', { id }))
// A large sweep takes a while to fetch and draw, so it is refreshed less often.
const refresh = useThrottleFn(reload, () => 700 + (data.value?.runs.length ?? 0) / 2, true)
useServerEvents((event) => (event.type === 'library' || (event.type === 'sweep' && event.sweep.id === id)) && refresh())

const status = computed(() => data.value && sweepStatus(data.value))
const subtitle = computed(
  () => data.value && `Sweep · ${describeProgress(data.value)} · ${formatDate(data.value.createdAt)}`,
)
const stop = useAction(() => call('stopSweep', { id }).then(reload))
const resume = useAction(async () => {
  const { draft } = data.value!
  await (usesOracle(draft.experiment.problem) ? start('sweep', draft) : call('resumeSweep', { id }))
  await reload()
})
</script>

<template>
  <PageFrame :title="data?.name ?? 'Sweep'" :subtitle>
    <template #badges>
      <ToneTag v-if="data?.deletedAt" tone="warning" data-testid="status">Deleted</ToneTag>
      <SweepStatusTag v-else-if="data" :sweep="data" data-testid="status" />
    </template>
    <template v-if="data && !data.deletedAt" #actions>
      <SweepMenu :sweep="data" label="More" @deleted="$router.push('/history')" />
      <NButton @click="drafts.edit(data.draft)">Edit the experiment</NButton>
      <NButton :disabled="data.runs.length < 2" @click="$router.push(`/compare?sweep=${id}`)">Compare</NButton>
      <NButton v-if="status === 'running'" type="error" secondary :loading="stop.busy" @click="stop.run">Stop</NButton>
      <NButton v-if="status === 'stopped'" type="primary" :loading="resume.busy" @click="resume.run"
        >Run the rest</NButton
      >
    </template>
    <DeletedNotice v-if="data?.deletedAt" :id noun="sweep" :deleted-at="data.deletedAt" />
    <LoadState v-else v-slot="{ data: sweep }" :data :error @retry="reload">
      <ProgressBar v-if="sweep.running" label="Progress of the sweep" :done="sweep.done" :total="sweep.total" />
      <NoticeBox v-if="sweep.refused?.length" tone="warning">
        <p>{{ countOf(sweep.refused.length, 'combination') }} could not be run.</p>
        <p v-for="({ values, message }, index) in sweep.refused.slice(0, MOST_REFUSALS)" :key="index">
          {{ values.map(formatValue).join(', ') }}: {{ message }}
        </p>
      </NoticeBox>
      <SweepCharts v-if="sweep.runs.some(({ run }) => run.status === 'finished')" :sweep />
      <PanelCard v-else
        ><EmptyState title="No run has finished yet" text="The charts grow as runs finish."
      /></PanelCard>
      <SweepRuns v-if="sweep.runs.length > 0" :sweep />
    </LoadState>
  </PageFrame>
</template>
