<script setup lang="ts">
import { MOST_COMPARED } from '@shared/report/figures/compare-figure'
import { formatCount } from '@shared/base/text'
import { ref } from 'vue'
import { call } from '../../api/client'
import TextField from '../../components/form/TextField.vue'
import LoadState from '../../components/LoadState.vue'
import ModalDialog from '../../components/ModalDialog.vue'
import RunName from '../../components/RunName.vue'
import { useLoad } from '../../composables/use-load'
import { formatDate, SETTING_LABELS } from '../../labels'

const props = defineProps<{ ids: string[] }>()
defineEmits<{ choose: [ids: string[]]; close: [] }>()

const chosen = ref([...props.ids])
const search = ref('')
const { data, error, reload } = useLoad(
  () => call('listRuns', { search: search.value, sort: 'createdAt', descending: true, limit: 50 }),
  { watch: [search], debounce: 100 },
)
</script>

<template>
  <ModalDialog
    title="Choose runs"
    confirm="Compare"
    :width="720"
    @confirm="$emit('choose', chosen)"
    @close="$emit('close')"
  >
    <TextField v-model="search" label="Search" placeholder="Search names, notes, tags and formulas" hide-label />
    <LoadState v-slot="{ data: { runs, total } }" :data :error @retry="reload">
      <p v-if="total === 0" class="muted">{{ search ? 'No run matches.' : 'Nothing has been run yet.' }}</p>
      <div>
        <label v-for="run in runs" :key="run.id" class="run">
          <input
            v-model="chosen"
            type="checkbox"
            :value="run.id"
            :disabled="chosen.length >= MOST_COMPARED && !chosen.includes(run.id)"
          />
          <RunName :name="run.name" />
          <span class="push muted small number"
            >{{ run.setting && `${SETTING_LABELS[run.setting]} ·` }} {{ formatDate(run.createdAt) }}</span
          >
        </label>
      </div>
      <p v-if="total > runs.length" class="muted small">
        The latest {{ runs.length }} of {{ formatCount(total) }}. Search to find the others.
      </p>
    </LoadState>
    <template #footer
      ><span class="muted small">{{ chosen.length }} chosen, of at most {{ MOST_COMPARED }}</span></template
    >
  </ModalDialog>
</template>

<style scoped>
.run {
  display: flex;
  align-items: center;
  gap: 8px;
  padding: 5px 6px;
  border-radius: var(--radius);
}
.run:hover {
  background: var(--sunken);
}
</style>
