<script setup lang="ts">
import { useThrottleFn } from '@vueuse/core'
import { call } from '../../api/client'
import { useServerEvents } from '../../api/events'
import LoadState from '../../components/LoadState.vue'
import PanelCard from '../../components/PanelCard.vue'
import RunName from '../../components/RunName.vue'
import StatusTag from '../../components/StatusTag.vue'
import { useLoad } from '../../composables/use-load'
import { formatShortDate } from '../../labels'

const { data, error, reload } = useLoad(() => call('listRuns', { sort: 'createdAt', descending: true, limit: 5 }))
useServerEvents(useThrottleFn(reload, 1000, true))
</script>

<template>
  <PanelCard title="Recent runs">
    <template v-if="data?.total" #actions><RouterLink to="/history" class="small">All runs</RouterLink></template>
    <LoadState v-slot="{ data: { runs } }" :data :error @retry="reload">
      <p v-if="runs.length === 0" class="muted">
        Nothing has been run yet. Press <strong>Run</strong> on an example below to see the method at work, and how
        close it comes to what the theory promises.
      </p>
      <ul v-else class="plain-list">
        <li v-for="run in runs" :key="run.id">
          <RouterLink :to="`/runs/${run.id}`" class="run">
            <RunName :name="run.name" />
            <span class="push muted small number">{{ formatShortDate(run.createdAt) }}</span>
            <StatusTag :status="run.status" />
          </RouterLink>
        </li>
      </ul>
    </LoadState>
  </PanelCard>
</template>

<style scoped>
ul {
  margin: -4px -8px -6px;
}
.run {
  display: flex;
  align-items: center;
  gap: 10px;
  padding: 4px 8px;
  border-radius: var(--radius);
  color: var(--text);
  font-size: 13px;
  text-decoration: none;
}
.run:hover {
  background: var(--sunken);
}
</style>
