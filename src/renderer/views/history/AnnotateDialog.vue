<script setup lang="ts">
import type { RunSummary } from '@shared/api/contract'
import { ref } from 'vue'
import { call } from '../../api/client'
import TagsField from '../../components/form/TagsField.vue'
import TextField from '../../components/form/TextField.vue'
import ModalDialog from '../../components/ModalDialog.vue'
import { useAction } from '../../composables/use-action'

const props = defineProps<{ run: RunSummary }>()
const emit = defineEmits<{ saved: []; close: [] }>()

const name = ref(props.run.name)
const tags = ref(props.run.tags)
const notes = ref(props.run.notes)

const save = useAction(async () => {
  await call('annotateRun', { id: props.run.id, name: name.value.trim(), tags: tags.value, notes: notes.value })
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
    <TagsField v-model="tags" />
    <TextField v-model="notes" label="Notes" :rows="4" />
  </ModalDialog>
</template>
