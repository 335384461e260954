<script setup lang="ts">
import { Trash2 } from '@lucide/vue'
import { DAYS_TO_RESTORE, type DeletedItem } from '@shared/api/contract'
import { countOf, formatCount } from '@shared/base/text'
import { describeAffected } from '@shared/report/affected'
import { useThrottleFn } from '@vueuse/core'
import { NButton } from 'naive-ui'
import { ref, shallowRef } from 'vue'
import { call } from '../../api/client'
import { useServerEvents } from '../../api/events'
import EmptyState from '../../components/EmptyState.vue'
import LoadState from '../../components/LoadState.vue'
import ModalDialog from '../../components/ModalDialog.vue'
import PanelCard from '../../components/PanelCard.vue'
import RunName from '../../components/RunName.vue'
import { notify } from '../../composables/notify'
import { useAction } from '../../composables/use-action'
import { useLoad } from '../../composables/use-load'
import { formatDate } from '../../labels'
import { keptUntil, restore } from './deleting'
import { PAGE_SIZE } from './use-history'

const limit = ref(PAGE_SIZE)
const { data, error, reload } = useLoad(() => call('listDeleted', { limit: limit.value }), { watch: [limit] })
useServerEvents(useThrottleFn(reload, 500, true))
/** What the user is being asked about. Whatever is deleted after the question is not among it. */
const doomed = shallowRef<DeletedItem[]>()

const idsOf = (items: DeletedItem[]): string[] => items.map(({ id }) => id)
const listAll = async (): Promise<DeletedItem[]> => (await call('listDeleted', {})).items

const bringBack = useAction(async (items?: DeletedItem[]) => restore(idsOf(items ?? (await listAll()))).then(reload))
const askAboutAll = useAction(async () => (doomed.value = await listAll()))
const erase = useAction(async () => {
  notify(`Deleted ${describeAffected(await call('eraseRuns', { ids: idsOf(doomed.value!) }))} for good.`)
  doomed.value = undefined
  await reload()
})

const describe = ({ kind, runCount }: DeletedItem): string =>
  ({ run: 'Run', audit: 'Audit', sweep: runCount > 0 ? `Sweep, with ${countOf(runCount, 'run')}` : 'Sweep' })[kind]
</script>

<template>
  <PanelCard flush>
    <LoadState v-slot="{ data: { items, total } }" :data :error @retry="reload">
      <EmptyState
        v-if="total === 0"
        title="Nothing is deleted"
        :text="`A deleted run or sweep stays here for ${DAYS_TO_RESTORE} days.`"
        :icon="Trash2"
      />
      <template v-else>
        <table class="table" aria-label="Deleted runs and sweeps">
          <thead>
            <tr>
              <th v-for="heading in ['Name', 'Kind', 'Deleted', 'Kept until']" :key="heading">{{ heading }}</th>
              <th><span class="visually-hidden">Actions</span></th>
            </tr>
          </thead>
          <tbody>
            <tr v-for="item in items" :key="item.id">
              <td class="name">
                <RouterLink :to="`/${item.kind === 'sweep' ? 'sweeps' : 'runs'}/${item.id}`">
                  <RunName :name="item.name" wraps />
                </RouterLink>
              </td>
              <td>{{ describe(item) }}</td>
              <td class="muted">{{ formatDate(item.deletedAt) }}</td>
              <td class="muted">{{ keptUntil(item.deletedAt) }}</td>
              <td>
                <div class="actions">
                  <NButton size="small" @click="bringBack.run([item])">Restore</NButton>
                  <NButton size="small" type="error" quaternary @click="doomed = [item]">Delete for good</NButton>
                </div>
              </td>
            </tr>
          </tbody>
        </table>
        <div class="row footer">
          <NButton v-if="total > limit" size="small" type="primary" quaternary @click="limit += 4 * PAGE_SIZE">
            Show more of the {{ formatCount(total) }}
          </NButton>
          <NButton class="push" size="small" @click="bringBack.run()">Restore all</NButton>
          <NButton size="small" type="error" quaternary @click="askAboutAll.run">Delete all for good</NButton>
        </div>
      </template>
    </LoadState>
    <ModalDialog
      v-if="doomed"
      title="Delete for good?"
      confirm="Delete for good"
      :busy="erase.busy"
      @confirm="erase.run"
      @close="doomed = undefined"
    >
      <p>
        This removes {{ doomed.length === 1 ? `“${doomed[0].name}”` : `all ${formatCount(doomed.length)}` }} from the
        library, with any data that nothing else uses. It cannot be undone.
      </p>
    </ModalDialog>
  </PanelCard>
</template>

<style scoped>
.name {
  width: 100%;
  max-width: 0;
}
td:not(.name),
th {
  white-space: nowrap;
}
.actions {
  display: flex;
  gap: 8px;
}
.footer {
  padding: 8px 12px;
  border-top: 1px solid var(--border);
}
</style>
