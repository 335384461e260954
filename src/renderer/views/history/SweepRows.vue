<script setup lang="ts">
import { ChevronRight } from '@lucide/vue'
import type { RunSummary, SweepGroup } from '@shared/api/contract'
import { countOf, formatCount } from '@shared/base/text'
import { formatDuration } from '@shared/report/figures/duration'
import { shortLabel, SOLVER_LABELS } from '@shared/report/figures/field-labels'
import { formatGap, NONE } from '@shared/report/run-summary'
import { describeProgress } from '@shared/report/sweep-status'
import { NButton } from 'naive-ui'
import { computed, ref, watch } from 'vue'
import { call } from '../../api/client'
import RunName from '../../components/RunName.vue'
import SweepStatusTag from '../../components/SweepStatusTag.vue'
import SymbolText from '../../components/SymbolText.vue'
import ToneTag from '../../components/ToneTag.vue'
import { useLoad } from '../../composables/use-load'
import { formatDate, formatShortDate } from '../../labels'
import ErrorsCell from './ErrorsCell.vue'
import RunRow from './RunRow.vue'
import SweepMenu from './SweepMenu.vue'
import { PAGE_SIZE, useHistoryQuery } from './use-history'
import { useSelection } from './use-selection'

const { group } = defineProps<{ group: SweepGroup }>()
defineEmits<{ annotate: [run: RunSummary]; remove: [id: string] }>()
const history = useHistoryQuery()
const selection = useSelection()
const limit = ref(PAGE_SIZE)

const sweep = computed(() => group.sweep)
const isOpen = computed(() => history.opened.has(sweep.value.id))
const selected = computed({ get: () => selection.has(group), set: (isTicked) => selection.set([group], isTicked) })
const details = computed(
  () => `Sweep of ${sweep.value.fields.map(shortLabel).join(', ')} · ${describeProgress(sweep.value, group.count)}`,
)

async function listRuns(): Promise<RunSummary[]> {
  if (!isOpen.value) return []
  // By time a sweep's runs are best read in the order of its values.
  const order = history.order.sort === 'createdAt' ? { descending: false } : history.order
  return (await call('listRuns', { ...history.filters, ...order, sweepId: sweep.value.id, limit: limit.value })).runs
}
const { data: runs, error, reload } = useLoad(listRuns, { watch: [isOpen, limit] })
watch(() => group, reload)

const toggle = (): unknown =>
  isOpen.value ? history.opened.delete(sweep.value.id) : history.opened.add(sweep.value.id)
const oneOrCount = (names: string[], noun: string): string =>
  names.length <= 1 ? (names[0] ?? NONE) : countOf(names.length, noun)
</script>

<template>
  <tr :class="{ selected }">
    <td>
      <input
        v-model="selected"
        type="checkbox"
        :indeterminate="!selected && selection.countIn(group) > 0"
        :aria-label="`Select the runs of ${sweep.name}`"
      />
    </td>
    <td class="name">
      <RouterLink :to="`/sweeps/${sweep.id}`"><RunName :name="sweep.name" wraps /></RouterLink>
      <div class="details muted">
        <button type="button" class="opener" :aria-expanded="isOpen" @click="toggle">
          <ChevronRight :size="14" /><SymbolText :text="details" />
        </button>
        <ToneTag v-for="tag in group.tags" :key="tag" tone="accent">{{ tag }}</ToneTag>
      </div>
    </td>
    <td>
      {{
        oneOrCount(
          group.methods.map((kind) => SOLVER_LABELS[kind]),
          'method',
        )
      }}
    </td>
    <td class="whole">{{ oneOrCount(group.formats, 'format') }}</td>
    <ErrorsCell :errors="group.errors" :up-to="group.count > 1" />
    <td class="number">
      {{ formatCount(group.iterations) }}
      <div class="muted second">{{ formatDuration(group.seconds) }}</div>
    </td>
    <td class="optional" />
    <td class="number">
      {{ group.certifiedGaps ? formatGap(group.certifiedGaps[0]) : NONE }}
      <div v-if="group.certifiedGaps && group.count > 1" class="muted second">
        to {{ formatGap(group.certifiedGaps[1]) }}
      </div>
      <div v-if="group.certifiedGaps && group.conditional" class="caution second">conditional</div>
    </td>
    <td />
    <td class="number" :title="formatDate(sweep.createdAt)">
      <div class="muted second">{{ formatShortDate(sweep.createdAt) }}</div>
      <SweepStatusTag :sweep />
    </td>
    <td class="menu"><SweepMenu :sweep :label="`Actions for the sweep ${sweep.name}`" /></td>
  </tr>
  <template v-if="isOpen">
    <RunRow
      v-for="run in runs"
      :key="run.id"
      :run
      :group
      @annotate="$emit('annotate', run)"
      @remove="$emit('remove', run.id)"
    />
    <tr v-if="error || group.count > limit" class="nested">
      <td />
      <td colspan="9">
        <span v-if="error" class="caution" role="alert">{{ error.message }}</span>
        <NButton v-else size="small" type="primary" quaternary @click="limit += 4 * PAGE_SIZE">
          Show more of the {{ formatCount(group.count) }}
        </NButton>
      </td>
    </tr>
  </template>
</template>

<style scoped>
.opener {
  display: flex;
  align-items: flex-start;
  gap: 2px;
  margin-left: -4px;
  padding: 0;
  border: none;
  background: none;
  color: var(--accent);
  font: inherit;
  text-align: left;
  cursor: pointer;
}
.opener > svg {
  margin-top: 2px;
}
[aria-expanded='true'] > svg {
  rotate: 90deg;
}
.whole {
  white-space: nowrap;
}
</style>
