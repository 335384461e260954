<script setup lang="ts">
import type { Draft } from '@shared/api/contract'
import { conditionOn } from '@shared/evidence/standing'
import type { Outcome, PerPlayer } from '@shared/experiment/result'
import { computed, ref, shallowRef } from 'vue'
import { call } from '../../api/client'
import SegmentedControl from '../../components/form/SegmentedControl.vue'
import SelectField from '../../components/form/SelectField.vue'
import TextField from '../../components/form/TextField.vue'
import ModalDialog from '../../components/ModalDialog.vue'
import NoticeBox from '../../components/NoticeBox.vue'
import ProblemPicker from '../../components/ProblemPicker.vue'
import { useLoad } from '../../composables/use-load'
import { formatShortDate, optionsOf, SETTING_LABELS } from '../../labels'
import { bareConstants, rounded } from './exploration'
import { useExplorer } from './use-explorer'

type Source = Pick<Outcome, 'setting' | 'constants' | 'errors' | 'iterations'> & { name: string }

const KINDS = optionsOf({ problem: 'A problem', run: 'A run' })

const emit = defineEmits<{ close: [] }>()
const explorer = useExplorer()
const kind = ref<'problem' | 'run'>('problem')
const draft = shallowRef<Draft>()
const search = ref('')
const chosenRun = ref<string>()
const withConditions = ref(true)

const runs = useLoad(() => call('listRuns', { search: search.value, limit: 50 }), { watch: [search], debounce: 100 })
const runOptions = computed(() =>
  (runs.data.value?.runs ?? [])
    .filter(({ setting }) => setting)
    .map(({ id, name, createdAt }) => ({ value: id, label: `${name}, ${formatShortDate(createdAt)}` })),
)
const runId = computed(
  () => (runOptions.value.find(({ value }) => value === chosenRun.value) ?? runOptions.value.at(0))?.value,
)

async function loadSource(): Promise<Source | undefined> {
  if (kind.value === 'run')
    return runId.value ? ((await call('getRun', { id: runId.value })).result ?? undefined) : undefined
  const problem = draft.value
  return (
    problem && { ...(await call('check', { draft: problem })), name: problem.experiment.name ?? 'Untitled problem' }
  )
}

const { data, error, loading } = useLoad(loadSource, { watch: [kind, draft, runId] })
const source = computed(() => (loading.value || error.value ? undefined : data.value))
const hasConstants = computed(() => Object.keys(source.value?.constants ?? {}).length > 0)

const largest = (size: PerPlayer): number => rounded(Math.max(...[size].flat()))

function take({ name, setting, constants, errors, iterations }: Source): void {
  const condition = conditionOn(constants)
  explorer.constants[setting] = bareConstants(setting, constants)
  explorer.sources[setting] = `from “${name}”, at its own errors${condition ? `, and are valid only ${condition}` : ''}`
  const [deltaF, deltaC, Delta] = [errors.subgradient, errors.projection, errors.inexactness].map(largest)
  if (withConditions.value && Number.isFinite(deltaF + deltaC + Delta))
    Object.assign(explorer.conditions, { deltaF, deltaC, Delta, iterations: Math.max(1, iterations) })
  emit('close')
}
</script>

<template>
  <ModalDialog
    title="Take constants"
    confirm="Take them"
    :disabled="!hasConstants"
    @confirm="take(source!)"
    @close="emit('close')"
  >
    <SegmentedControl v-model="kind" label="From" :options="KINDS" />
    <ProblemPicker v-if="kind === 'problem'" v-model="draft" />
    <template v-else>
      <TextField v-model="search" label="Search" placeholder="Search names, notes, tags and formulas" hide-label />
      <SelectField
        v-if="runId"
        :model-value="runId"
        label="Run"
        :options="runOptions"
        @update:model-value="chosenRun = $event"
      />
      <p v-else class="muted">{{ search ? 'No run matches.' : 'Nothing has been run yet.' }}</p>
    </template>
    <label class="check"><input v-model="withConditions" type="checkbox" />Take its errors and iterations too</label>
    <NoticeBox v-if="error" tone="danger">{{ error.message }}</NoticeBox>
    <p v-else class="muted small verdict" role="status">
      <template v-if="source && hasConstants">
        They replace the constants of the {{ SETTING_LABELS[source.setting].toLowerCase() }} setting. Some grow with the
        errors, so for a guarantee at other errors, plan a run.
      </template>
      <template v-else-if="source">Its method has no bound in advance, and so no constants.</template>
      <template v-else-if="kind === 'problem'">Deriving the constants…</template>
    </p>
  </ModalDialog>
</template>

<style scoped>
.verdict {
  min-height: 3em;
}
</style>
