<script setup lang="ts">
import { computed, ref } from 'vue'
import { call, upload } from '../../api/client'
import { downloadExport, fileName } from '../../api/download'
import { useServerEvents } from '../../api/events'
import { openLibrary } from '../../api/library'
import { importLibrary } from '../../components/files/import-library'
import SelectField from '../../components/form/SelectField.vue'
import TextField from '../../components/form/TextField.vue'
import MenuButton, { type MenuItem } from '../../components/MenuButton.vue'
import ModalDialog from '../../components/ModalDialog.vue'
import { useAction } from '../../composables/use-action'
import { useFilePicker } from '../../composables/use-file-picker'
import { useLoad } from '../../composables/use-load'
import { plainOptions } from '../../labels'

const emit = defineEmits<{ imported: [] }>()
const { data: libraries, reload } = useLoad(() => call('listLibraries', {}), { watch: [openLibrary] })
useServerEvents(({ type }) => type === 'library' && reload())
/** The name in the New library dialog, while that is open. */
const newName = ref<string>()

const options = computed(() => plainOptions(libraries.value?.names ?? []))

const open = useAction(async (name: string, create?: boolean) => {
  libraries.value = await call('switchLibrary', { name: name.trim(), create })
  openLibrary.value = libraries.value.current
  newName.value = undefined
})

const merge = useAction(async (files: File[]) => {
  for (const file of files) await importLibrary(await upload(file))
  emit('imported')
})

const actions: MenuItem[] = [
  { label: 'New library…', action: () => (newName.value = '') },
  { label: 'Import a library…', action: useFilePicker(merge.run) },
  {
    label: 'Export this library',
    action: () => downloadExport('library', fileName(openLibrary.value, 'sqlite')),
  },
]
</script>

<template>
  <span v-if="libraries" class="muted small" aria-hidden="true">Library</span>
  <SelectField
    v-if="libraries"
    :model-value="libraries.current"
    label="Library"
    class="library"
    :title="libraries.path"
    :options
    hide-label
    @update:model-value="open.run($event!)"
  />
  <MenuButton label="Manage" :items="actions" />
  <ModalDialog
    v-if="newName !== undefined"
    title="New library"
    confirm="Create"
    :disabled="!newName.trim()"
    :busy="open.busy"
    @confirm="open.run(newName, true)"
    @close="newName = undefined"
  >
    <TextField v-model="newName" label="Name" hint="A library is one file, with its own runs and saved problems." />
  </ModalDialog>
</template>

<style scoped>
.library {
  width: 200px;
}
</style>
