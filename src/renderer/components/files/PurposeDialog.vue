<script setup lang="ts">
import { NButton } from 'naive-ui'
import { ref } from 'vue'
import { asError } from '../../api/client'
import type { Purpose } from '../../stores/opening'
import ModalDialog from '../ModalDialog.vue'

const { proceed } = defineProps<{
  title: string
  width: number
  disabled?: boolean
  proceed: (purpose: Purpose) => Promise<void>
}>()
const emit = defineEmits<{ close: []; refused: [error: Error] }>()
const underWay = ref<Purpose>()

/** A field keeps its last good value while its text is invalid, so the form is checked as it is for Solve. */
function study({ currentTarget }: MouseEvent): void {
  if ((currentTarget as HTMLButtonElement).form?.reportValidity()) void choose('study')
}

async function choose(purpose: Purpose): Promise<void> {
  if (underWay.value) return
  underWay.value = purpose
  await proceed(purpose).catch((thrown) => emit('refused', asError(thrown)))
  underWay.value = undefined
}
</script>

<template>
  <ModalDialog
    :title
    confirm="Solve"
    :width
    :disabled
    :busy="underWay === 'solve'"
    @confirm="choose('solve')"
    @close="emit('close')"
  >
    <slot />
    <template #alternative>
      <NButton
        title="Choose the method, its errors and its arithmetic, and see what is still guaranteed"
        :disabled
        :loading="underWay === 'study'"
        @click="study"
        >Study the method</NButton
      >
    </template>
  </ModalDialog>
</template>
