<script setup lang="ts">
import { flagOf } from '@shared/base/hints'
import { publicJson } from '@shared/base/json'
import { NButton } from 'naive-ui'
import { computed, ref } from 'vue'
import { call } from '../api/client'
import { download, fileName } from '../api/download'
import type { Launch } from '../api/start'
import { notify } from '../composables/notify'
import { useAction } from '../composables/use-action'
import { useLoad } from '../composables/use-load'
import { namedFiles } from './files/draft-files'
import TextField from './form/TextField.vue'
import ModalDialog from './ModalDialog.vue'

const { command, draft } = defineProps<Launch>()
defineEmits<{ close: [] }>()
const { data: libraries } = useLoad(() => call('listLibraries', {}))
/** Over SSH the terminal is that of the server, whatever system the browser runs on. */
const { data: about } = useLoad(() => call('about', {}))
const flag = (name: string, value: string): string => flagOf(name, value, about.value?.shell)
const program = ref(draft.oracle ?? '')

const text = `${publicJson(draft.experiment)}\n`
/** A browser renames a second download, and the command would then run the first. So the name goes by the content. */
const checksum = [...text].reduce((sum, character) => (31 * sum + character.codePointAt(0)!) % 999_983, 0)
const file = fileName(draft.experiment.name ?? '', `${checksum}.json`)
const dataFiles = namedFiles(draft)

const line = computed(() =>
  [
    `subgrad ${command} ${file}`,
    flag('oracle', program.value.trim() || 'YOUR COMMAND'),
    ...(draft.tags ?? []).map((tag) => flag('tag', tag)),
    ...(libraries.value ? [flag('library', libraries.value.path)] : []),
  ].join(' '),
)
const copy = useAction(async () => {
  await navigator.clipboard.writeText(line.value)
  notify('Copied the command.')
})
</script>

<template>
  <ModalDialog
    title="Start it in a terminal"
    confirm="Copy the command"
    :width="620"
    @confirm="copy.run"
    @close="$emit('close')"
  >
    <p>
      The objective is your own program, and the workbench starts no programs. Save the experiment in the folder from
      which yours starts<template v-if="dataFiles.length > 0">, with {{ dataFiles.join(', ') }}</template
      >, and paste this command there. The History shows the {{ command }} as it goes.
    </p>
    <TextField
      v-model="program"
      label="Your program"
      placeholder="python3 dual.py"
      :hint="draft.oracle && 'As it was recorded with the run. If that run is not yours, read it first.'"
    />
    <code data-testid="command">{{ line }}</code>
    <template #alternative>
      <NButton @click="download(file, text, 'application/json')">Save the experiment</NButton>
    </template>
  </ModalDialog>
</template>

<style scoped>
code {
  padding: 10px 12px;
  border: 1px solid var(--border);
  border-radius: var(--radius);
  white-space: pre-wrap;
  overflow-wrap: anywhere;
  user-select: all;
}
</style>
