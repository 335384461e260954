<script setup lang="ts">
import type { Refusal } from '@shared/base/refusal'
import { NButton } from 'naive-ui'
import { computed, ref } from 'vue'
import DataDialog from '../data/DataDialog.vue'
import { useEditor } from '../use-editor'
import { unknownName } from './edits'
import VariableDialog from './VariableDialog.vue'

const { formula, fault } = defineProps<{ formula: string; fault?: Refusal }>()
const { problem } = useEditor()
const name = computed(() => fault && unknownName(problem.value, formula, fault))
const adding = ref<'variable' | 'data'>()
</script>

<template>
  <div v-if="name" class="row offers">
    <NButton size="tiny" type="primary" secondary @click="adding = 'variable'">Add {{ name }} as a variable</NButton>
    <NButton size="tiny" type="primary" secondary @click="adding = 'data'">Add {{ name }} as data</NButton>
  </div>
  <VariableDialog v-if="adding === 'variable'" :proposed="name" @close="adding = undefined" />
  <DataDialog v-if="adding === 'data'" :proposed="name" @close="adding = undefined" />
</template>

<style scoped>
.offers {
  margin: 6px 0 2px;
}
</style>
