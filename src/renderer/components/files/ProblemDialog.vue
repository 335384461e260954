<script setup lang="ts">
import type { Draft } from '@shared/api/contract'
import { countOf } from '@shared/base/text'
import { sum } from 'd3-array'
import { computed, shallowRef } from 'vue'
import { useOpeningStore } from '../../stores/opening'
import NoticeBox from '../NoticeBox.vue'
import ProblemPreview from '../ProblemPreview.vue'
import WarningList from '../WarningList.vue'
import PurposeDialog from './PurposeDialog.vue'

const { draft, warnings } = defineProps<{ name: string; draft: Draft; warnings: string[] }>()
defineEmits<{ close: [] }>()
const opening = useOpeningStore()
const refusal = shallowRef<Error>()

const size = computed(() => {
  const { variables, maximizeOver } = draft.experiment.problem
  const lengths = Object.values(variables)
  return maximizeOver ? `A game of ${lengths.join(' × ')} choices` : `A program in ${countOf(sum(lengths), 'variable')}`
})
</script>

<template>
  <PurposeDialog
    :title="`Open ${name}`"
    :width="620"
    :proceed="(purpose) => opening.proceed({ draft, warnings }, purpose)"
    @refused="refusal = $event"
    @close="$emit('close')"
  >
    <div class="stack tight">
      <p>{{ size }}.</p>
      <ProblemPreview :problem="draft.experiment.problem" />
      <WarningList :warnings />
      <NoticeBox v-if="refusal" tone="danger">{{ refusal.message }}</NoticeBox>
      <p class="muted small">
        <strong>Solve</strong> gives the answer, with a certificate. <strong>Study the method</strong> opens the editor,
        to run it with errors or in few bits.
      </p>
    </div>
  </PurposeDialog>
</template>
