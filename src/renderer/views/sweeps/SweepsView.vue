<script setup lang="ts">
import { Grid3x3 } from '@lucide/vue'
import type { Draft } from '@shared/api/contract'
import { fieldLabel } from '@shared/report/figures/field-labels'
import { describeProgress } from '@shared/report/sweep-status'
import { useThrottleFn } from '@vueuse/core'
import { shallowRef } from 'vue'
import { useRouter } from 'vue-router'
import { call } from '../../api/client'
import { useServerEvents } from '../../api/events'
import EmptyState from '../../components/EmptyState.vue'
import LoadState from '../../components/LoadState.vue'
import PageFrame from '../../components/PageFrame.vue'
import PanelCard from '../../components/PanelCard.vue'
import ProblemPicker from '../../components/ProblemPicker.vue'
import SweepStatusTag from '../../components/SweepStatusTag.vue'
import SymbolText from '../../components/SymbolText.vue'
import { useLoad } from '../../composables/use-load'
import { useQueryValue } from '../../composables/use-query'
import { formatShortDate } from '../../labels'
import SweepMenu from '../history/SweepMenu.vue'
import SweepFields from './SweepFields.vue'

const router = useRouter()
const problem = useQueryValue('problem')
/** The fields in the address were chosen for the problem before, and go with it. */
const choose = (chosen?: string): unknown => router.replace({ query: { problem: chosen } })
const draft = shallowRef<Draft>()
const { data, error, reload } = useLoad(() => call('listSweeps', {}))
useServerEvents(useThrottleFn(reload, 1000, true))
</script>

<template>
  <PageFrame title="Sweeps" subtitle="Run one experiment at every combination of some settings">
    <PanelCard title="New sweep">
      <div class="stack">
        <ProblemPicker v-model="draft" :chosen="problem" prefers-sweep @update:chosen="choose" />
        <SweepFields v-if="draft" :draft />
      </div>
    </PanelCard>
    <PanelCard title="In this library">
      <LoadState v-slot="{ data: sweeps }" :data :error @retry="reload">
        <EmptyState
          v-if="sweeps.length === 0"
          title="No sweeps yet"
          text="A sweep that is stopped picks up where it left off."
          :icon="Grid3x3"
        />
        <table v-else class="table bare" aria-label="Sweeps">
          <thead>
            <tr>
              <th>Name</th>
              <th>Varies</th>
              <th>Status</th>
              <th class="number">Runs</th>
              <th class="number">Started</th>
              <th><span class="visually-hidden">Actions</span></th>
            </tr>
          </thead>
          <tbody>
            <tr v-for="sweep in sweeps" :key="sweep.id">
              <td>
                <RouterLink :to="`/sweeps/${sweep.id}`">{{ sweep.name }}</RouterLink>
              </td>
              <td><SymbolText :text="sweep.fields.map(fieldLabel).join(', ')" /></td>
              <td><SweepStatusTag :sweep /></td>
              <td class="number">{{ describeProgress(sweep) }}</td>
              <td class="number muted">{{ formatShortDate(sweep.createdAt) }}</td>
              <td class="number"><SweepMenu :sweep :label="`Actions for ${sweep.name}`" @deleted="reload" /></td>
            </tr>
          </tbody>
        </table>
      </LoadState>
    </PanelCard>
  </PageFrame>
</template>
