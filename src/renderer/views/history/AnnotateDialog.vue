<script setup lang="ts">
import type { RunSummary } from '@shared/api/contract'
import { ref } from 'vue'
import { call } from '../../api/client'
import TextField from '../../components/form/TextField.vue'
import ModalDialog from '../../components/ModalDialog.vue'
import { useAction } from '../../composables/use-action'

const props = defineProps<{ run: RunSummary }>()
const emit = defineEmits<{ saved: []; close: [] }>()

const name = ref(props.run.name)
const tagText = ref(props.run.tags.join(', '))
const notes = ref(props.run.notes)

const save = useAction(async () => {
  const tags = [...new Set(tagText.value.split(',').map((tag) => tag.trim()))].filter(Boolean)
  await call('annotateRun', { id: props.run.id, name: name.value.trim(), tags, notes: notes.value })
  emit('saved')
  emit('close')
})
</script>

<template>
  <ModalDialog
    title="Name, tags and notes"
    confirm="Save"
    :disabled="!name.trim()"
    :busy="save.busy"
    @confirm="save.run"
    @close="emit('close')"
  >
    <TextField v-model="name" label="Name" />
    <TextField v-model="tagText" label="Tags" hint="Separate tags with commas." />
    <TextField v-model="notes" label="Notes" :rows="4" />
  </ModalDialog>
</template>
