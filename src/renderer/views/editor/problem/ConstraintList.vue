<script setup lang="ts">
import { Plus, Shapes, X } from '@lucide/vue'
import type { Refusal } from '@shared/base/refusal'
import { NButton } from 'naive-ui'
import { computed, ref, watch } from 'vue'
import IconButton from '../../../components/IconButton.vue'
import type { Vocabulary } from '../formula/assistance'
import FormulaInput from '../formula/FormulaInput.vue'
import { useEditor } from '../use-editor'
import SetDialog from './SetDialog.vue'
import UnknownName from './UnknownName.vue'

/** A blank row is on the screen but not in the experiment. */
interface Row {
  key: symbol
  text: string
  autofocus?: boolean
}

const FIRST_ROWS = 20

defineProps<{ vocabulary: Vocabulary }>()
const { field, faultAt } = useEditor()
const constraints = field<string[]>('problem.subjectTo')

const rowOf = (text: string): Row => ({ key: Symbol(), text })
const rows = ref<Row[]>([])
const shownCount = ref(FIRST_ROWS)
const isChoosingSet = ref(false)
const filled = computed(() => rows.value.filter(({ text }) => text.trim()))
const texts = computed(() => filled.value.map(({ text }) => text))

watch(
  constraints,
  (next = []) => {
    if (JSON.stringify(next) !== JSON.stringify(texts.value)) rows.value = next.map(rowOf)
  },
  { immediate: true },
)

function setRows(next: Row[]): void {
  rows.value = next
  constraints.value = texts.value.length > 0 ? texts.value : undefined
}

function append(added: Row[]): void {
  shownCount.value = Infinity
  isChoosingSet.value = false
  setRows([...rows.value, ...added])
}

const appendBlank = (): void => append([{ ...rowOf(''), autofocus: true }])
const faultOf = (row: Row): Refusal | undefined => faultAt(`problem.subjectTo.${filled.value.indexOf(row)}`)
</script>

<template>
  <div class="constraints">
    <div v-for="(row, index) in rows.slice(0, shownCount)" :key="row.key" class="constraint">
      <FormulaInput
        :model-value="row.text"
        :label="`Constraint ${index + 1}`"
        placeholder="0 <= x <= 1"
        :vocabulary
        :fault="faultOf(row)"
        :autofocus="row.autofocus"
        @update:model-value="setRows(rows.with(index, { ...row, text: $event }))"
        @enter="row.text.trim() && appendBlank()"
        ><UnknownName :formula="row.text" :fault="faultOf(row)"
      /></FormulaInput>
      <IconButton
        class="remove"
        :label="`Remove constraint ${index + 1}`"
        :icon="X"
        @click="setRows(rows.toSpliced(index, 1))"
      />
    </div>
    <div>
      <NButton v-if="rows.length > shownCount" size="small" quaternary @click="shownCount = Infinity"
        >Show all {{ rows.length }}</NButton
      >
      <NButton size="small" type="primary" quaternary @click="appendBlank">
        <template #icon><Plus :size="14" /></template>Type a constraint
      </NButton>
      <NButton size="small" type="primary" quaternary @click="isChoosingSet = true">
        <template #icon><Shapes :size="14" /></template>Choose a set
      </NButton>
    </div>
    <SetDialog v-if="isChoosingSet" @add="append($event.map(rowOf))" @close="isChoosingSet = false" />
  </div>
</template>

<style scoped>
.constraints {
  display: grid;
  grid-template-columns: minmax(0, 1fr);
  gap: 6px;
}
.constraint {
  display: flex;
  gap: 4px;
}
.remove {
  margin-top: 3px;
}
</style>
