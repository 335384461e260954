<script setup lang="ts">
import { LONGEST_NAME } from '@shared/experiment/point-name'
import { computed, ref } from 'vue'
import { useAction } from '../composables/use-action'
import TextField from './form/TextField.vue'
import ModalDialog from './ModalDialog.vue'

const { initial, save } = defineProps<{
  title: string
  initial?: string
  hint?: string
  save: (name: string) => Promise<unknown>
}>()
const emit = defineEmits<{ close: [] }>()

const name = ref(initial ?? '')
const error = computed(() => (name.value.length > LONGEST_NAME ? `Use at most ${LONGEST_NAME} characters.` : undefined))
const confirm = useAction(async () => {
  await save(name.value.trim())
  emit('close')
})
</script>

<template>
  <ModalDialog
    :title
    confirm="Save"
    :disabled="!name.trim() || Boolean(error)"
    :busy="confirm.busy"
    @confirm="confirm.run"
    @close="emit('close')"
  >
    <TextField v-model="name" label="Name" :hint :error />
  </ModalDialog>
</template>
