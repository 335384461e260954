<script setup lang="ts">
import { ChartSpline } from '@lucide/vue'
import type { SavedFigure } from '@shared/api/contract'
import { ref } from 'vue'
import { useRouter } from 'vue-router'
import { call } from '../../api/client'
import EmptyState from '../../components/EmptyState.vue'
import LoadState from '../../components/LoadState.vue'
import MenuButton, { type MenuItem } from '../../components/MenuButton.vue'
import ModalDialog from '../../components/ModalDialog.vue'
import NameDialog from '../../components/NameDialog.vue'
import SavedList from '../../components/SavedList.vue'
import { notify, notifyWithUndo } from '../../composables/notify'
import { useAction } from '../../composables/use-action'
import { useLoad } from '../../composables/use-load'
import { settingsOf } from './exploration'
import { useExplorer } from './use-explorer'

const explorer = useExplorer()
const router = useRouter()
const dialog = ref<'save' | 'open'>()
/** The name of the figure that was last opened or saved. */
const lastName = ref<string>()
const { data, error, reload } = useLoad(() => call('listFigures', {}), { watch: [dialog] })

const items: MenuItem[] = [
  { label: 'Save this figure…', action: () => (dialog.value = 'save') },
  { label: 'Saved figures…', action: () => (dialog.value = 'open') },
]

const putBack = (figure: SavedFigure) => (library: string) => call('saveFigure', figure, library).then(reload)

async function save(name: string): Promise<void> {
  const replaced = (await call('listFigures', {})).find((figure) => figure.name === name)
  await call('saveFigure', { id: replaced?.id, name, settings: settingsOf(explorer) })
  lastName.value = name
  if (replaced) notifyWithUndo(`Replaced the figure “${name}”.`, putBack(replaced))
  else notify('Saved. Find it under Figure, Saved figures.')
}

async function open({ name, settings }: SavedFigure): Promise<void> {
  lastName.value = name
  dialog.value = undefined
  await router.push({ query: settings })
}

const remove = useAction(async (figure: SavedFigure) => {
  await call('deleteFigure', { id: figure.id })
  notifyWithUndo(`Deleted “${figure.name}”.`, putBack(figure))
  await reload()
})
</script>

<template>
  <MenuButton label="Figure" size="small" :items />
  <NameDialog
    v-if="dialog === 'save'"
    title="Save the figure"
    hint="The library keeps it with its zoom, scales and hidden lines."
    :initial="lastName"
    :save
    @close="dialog = undefined"
  />
  <ModalDialog v-if="dialog === 'open'" title="Saved figures" @close="dialog = undefined">
    <LoadState v-slot="{ data: figures }" :data :error @retry="reload">
      <EmptyState v-if="figures.length === 0" title="No saved figures" :icon="ChartSpline" />
      <SavedList v-else label="Saved figures" :items="figures" @open="open" @remove="remove.run" />
    </LoadState>
  </ModalDialog>
</template>
