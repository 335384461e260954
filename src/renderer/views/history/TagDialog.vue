<script setup lang="ts">
import { countOf } from '@shared/base/text'
import { ref } from 'vue'
import { call } from '../../api/client'
import TagsField from '../../components/form/TagsField.vue'
import ModalDialog from '../../components/ModalDialog.vue'
import { useAction } from '../../composables/use-action'

const { ids, sweepIds } = defineProps<{ ids: string[]; sweepIds: string[] }>()
const emit = defineEmits<{ close: [] }>()
const add = ref<string[]>([])
const remove = ref<string[]>([])

const save = useAction(async () => {
  await call('tagRuns', { ids: [...ids, ...sweepIds], add: add.value, remove: remove.value })
  emit('close')
})
</script>

<template>
  <ModalDialog
    :title="`Tag ${countOf(ids.length, 'run')}`"
    confirm="Save"
    :disabled="add.length + remove.length === 0"
    :busy="save.busy"
    @confirm="save.run"
    @close="emit('close')"
  >
    <TagsField v-model="add" label="Tags to add" />
    <TagsField v-model="remove" label="Tags to remove" />
  </ModalDialog>
</template>
