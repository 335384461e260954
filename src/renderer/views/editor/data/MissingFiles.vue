<script setup lang="ts">
import { computed } from 'vue'
import { upload } from '../../../api/client'
import DropZone from '../../../components/DropZone.vue'
import { missingFiles, withFile } from '../../../components/files/draft-files'
import { useAction } from '../../../composables/use-action'
import { useDraftStore } from '../../../stores/draft'
import { useEditor } from '../use-editor'

const drafts = useDraftStore()
const { draft } = useEditor()
const missing = computed(() => missingFiles(draft.value))

const supply = useAction(async (name: string, file: File) => {
  const { hash } = await upload(file)
  drafts.change(withFile(draft.value, name, hash))
})
</script>

<template>
  <DropZone
    v-for="name in missing"
    :key="name"
    :label="`Drop ${name} here`"
    hint="The experiment reads this file, and the workbench opens no file that you have not given it."
    :busy="supply.busy"
    @files="supply.run(name, $event[0])"
  />
</template>
