<script setup lang="ts">
import { describeData } from '@shared/report/describe-data'
import { CircleQuestionMark } from '@lucide/vue'
import { FUNCTION_HELP } from '@shared/formula/functions'
import { NButton } from 'naive-ui'
import { computed, ref } from 'vue'
import SegmentedControl from '../../../components/form/SegmentedControl.vue'
import PanelCard from '../../../components/PanelCard.vue'
import ProblemPreview from '../../../components/ProblemPreview.vue'
import { optionsOf } from '../../../labels'
import DataDialog from '../data/DataDialog.vue'
import { describeLength, describeRange, withoutFolder } from '../data/describe'
import type { Vocabulary } from '../formula/assistance'
import FormulaInput from '../formula/FormulaInput.vue'
import FunctionHelp from '../formula/FunctionHelp.vue'
import { useEditor } from '../use-editor'
import ConstraintList from './ConstraintList.vue'
import { goalOf, setGoal, type Goal } from './edits'
import NameChips from './NameChips.vue'
import UnknownName from './UnknownName.vue'
import VariableDialog from './VariableDialog.vue'

const GOALS = optionsOf<Goal>({ minimize: 'Minimise', maximize: 'Maximise', game: 'Game' })

const { problem, faultAt } = useEditor()
/** The open dialog, and the name that it edits unless it adds one. */
const dialog = ref<{ kind: 'variable' | 'data' | 'help'; name?: string }>()

const goal = computed({
  get: () => goalOf(problem.value),
  set: (next) => (problem.value = setGoal(problem.value, next)),
})
const objectiveKey = computed(() => (goal.value === 'maximize' ? 'maximize' : 'minimize'))
const objective = computed({
  get: () => problem.value[objectiveKey.value] ?? '',
  set: (formula) => (problem.value = { ...problem.value, [objectiveKey.value]: formula }),
})

function describeVariable(name: string, length: number): string {
  const player = problem.value.maximizeOver?.includes(name) ? 'maximiser' : 'minimiser'
  return goal.value === 'game' ? `${describeLength(length)}, ${player}` : describeLength(length)
}

const variables = computed(() =>
  Object.entries(problem.value.variables).map(([name, length]) => ({ name, detail: describeVariable(name, length) })),
)
const data = computed(() =>
  Object.entries(problem.value.data ?? {}).map(([name, spec]) => {
    const range = problem.value.parameters?.[name]
    return { name, detail: describeData(withoutFolder(spec)) + (range ? describeRange(range) : '') }
  }),
)
const vocabulary = computed<Vocabulary>(() => ({
  names: [...variables.value, ...data.value],
  functions: FUNCTION_HELP,
}))
</script>

<template>
  <PanelCard title="Problem">
    <template #actions>
      <NButton size="small" quaternary @click="dialog = { kind: 'help' }">
        <template #icon><CircleQuestionMark :size="15" /></template>Formula help
      </NButton>
      <SegmentedControl v-model="goal" label="Goal" :options="GOALS" />
    </template>
    <div class="parts">
      <ProblemPreview class="preview" :problem />
      <h3>Variables</h3>
      <NameChips
        noun="variable"
        section="problem.variables"
        :items="variables"
        @open="dialog = { kind: 'variable', name: $event }"
      />
      <h3>Data</h3>
      <NameChips noun="data" section="problem.data" :items="data" @open="dialog = { kind: 'data', name: $event }" />
      <h3>Objective</h3>
      <FormulaInput
        v-model="objective"
        label="Objective"
        placeholder="norm1(A*x - b)"
        :vocabulary
        :fault="faultAt(`problem.${objectiveKey}`)"
        ><UnknownName :formula="objective" :fault="faultAt(`problem.${objectiveKey}`)"
      /></FormulaInput>
      <h3>Subject to</h3>
      <ConstraintList :vocabulary />
    </div>
    <VariableDialog v-if="dialog?.kind === 'variable'" :current="dialog.name" @close="dialog = undefined" />
    <DataDialog v-if="dialog?.kind === 'data'" :current="dialog.name" @close="dialog = undefined" />
    <FunctionHelp v-if="dialog?.kind === 'help'" @close="dialog = undefined" />
  </PanelCard>
</template>

<style scoped>
.parts {
  display: grid;
  grid-template-columns: 76px minmax(0, 1fr);
  gap: 8px;
}
.preview {
  grid-column: 1 / -1;
  margin-bottom: 2px;
}
h3 {
  padding-top: 5px;
  font-size: 13px;
  font-weight: 500;
}
</style>
