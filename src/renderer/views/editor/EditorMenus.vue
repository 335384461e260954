<script setup lang="ts">
import { publicJson } from '@shared/base/json'
import { ref } from 'vue'
import { useRouter } from 'vue-router'
import { download, fileName } from '../../api/download'
import { namedFiles } from '../../components/files/draft-files'
import MenuButton, { type MenuItem } from '../../components/MenuButton.vue'
import ModalDialog from '../../components/ModalDialog.vue'
import { notify } from '../../composables/notify'
import { useFilePicker } from '../../composables/use-file-picker'
import { STARTERS } from '../../starters'
import { useDraftStore } from '../../stores/draft'
import { useOpeningStore } from '../../stores/opening'
import SavedProblems from './SavedProblems.vue'
import { useEditor } from './use-editor'

const emit = defineEmits<{ saveAs: [] }>()
const drafts = useDraftStore()
const router = useRouter()
const { draft } = useEditor()
const showsSaved = ref(false)

function downloadExperiment(): void {
  const { experiment } = draft.value
  download(fileName(experiment.name ?? '', 'json'), `${publicJson(experiment)}\n`, 'application/json')
  const files = namedFiles(draft.value)
  if (files.length > 0) notify(`The experiment reads ${files.join(', ')}: keep them together.`)
}

const fileItems: MenuItem[] = [
  ...STARTERS.map(({ experiment }) => ({
    label: experiment.name!,
    action: () => drafts.edit({ experiment, files: {} }),
  })),
  { label: 'Open a file…', action: useFilePicker(useOpeningStore().open) },
  { label: 'Saved problems…', action: () => (showsSaved.value = true) },
  { label: 'Save as…', action: () => emit('saveAs') },
  { label: 'Download as an experiment file', action: downloadExperiment },
]

const studyItems: MenuItem[] = [
  { label: 'Plan for an accuracy', action: () => router.push('/bounds?tab=planner') },
  { label: 'Generate code for a device', action: () => router.push('/device?problem=editor') },
  { label: 'Sweep over its settings', action: () => router.push('/sweeps') },
  { label: "Audit another solver's log", action: () => router.push('/audit') },
]
</script>

<template>
  <MenuButton label="File" :items="fileItems" />
  <MenuButton label="Study" :items="studyItems" />
  <ModalDialog v-if="showsSaved" title="Saved problems" @close="showsSaved = false"><SavedProblems /></ModalDialog>
</template>
