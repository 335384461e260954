<script setup lang="ts">
import type { Attribution } from '@shared/experiment/attribution'
import type { RunResult } from '@shared/experiment/result'
import { ATTRIBUTION_COLUMNS, ATTRIBUTION_NOTE, attributionRows, describeOriginal } from '@shared/report/attribution'
import { NButton } from 'naive-ui'
import { computed, onUnmounted, shallowRef } from 'vue'
import { call } from '../../api/client'
import PanelCard from '../../components/PanelCard.vue'
import SymbolText from '../../components/SymbolText.vue'
import { useAction } from '../../composables/use-action'

const { result } = defineProps<{ result: RunResult }>()

const report = shallowRef<Attribution | null>(null)
const repeat = useAction(async () => (report.value = await call('attributeRun', { id: result.id })))
const stop = useAction(() => call('stopAttributing', {}))
onUnmounted(() => repeat.busy && stop.run())

const hasErrors = computed(
  () => result.arithmetic !== undefined || Object.values(result.errors).some((sizes) => [sizes].flat().some(Boolean)),
)
const canRepeat = computed(
  () => result.status !== 'running' && !result.audit && !result.oracle && result.task !== 'solve',
)
</script>

<template>
  <PanelCard
    v-if="hasErrors && canRepeat"
    title="Which error cost what"
    :subtitle="report ? describeOriginal(report) : 'Repeats the run with each source of error switched off in turn.'"
    :flush="!report"
  >
    <template v-if="!report" #actions>
      <NButton size="small" :loading="repeat.busy" @click="repeat.run">Repeat without each error</NButton>
      <NButton v-if="repeat.busy" size="small" @click="stop.run">Stop</NButton>
    </template>
    <template v-if="report">
      <table class="table bare">
        <thead>
          <tr>
            <th v-for="(name, k) in ATTRIBUTION_COLUMNS" :key="name" :class="{ number: k > 0 }">{{ name }}</th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="[label, ...figures] in attributionRows(report)" :key="label">
            <td><SymbolText :text="label" /></td>
            <td v-for="(figure, k) in figures" :key="k" class="number">{{ figure }}</td>
          </tr>
        </tbody>
      </table>
      <p class="muted small note">{{ ATTRIBUTION_NOTE }}</p>
    </template>
  </PanelCard>
</template>

<style scoped>
.note {
  margin-top: 8px;
}
</style>
