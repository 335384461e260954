<script setup lang="ts">
import { Play } from '@lucide/vue'
import { onKeyStroke } from '@vueuse/core'
import { NButton } from 'naive-ui'
import { nextTick, ref, useTemplateRef, watch } from 'vue'
import NameDialog from '../../components/NameDialog.vue'
import PageFrame from '../../components/PageFrame.vue'
import ToneTag from '../../components/ToneTag.vue'
import WarningList from '../../components/WarningList.vue'
import { notify } from '../../composables/notify'
import { useAction } from '../../composables/use-action'
import { SETTING_LABELS } from '../../labels'
import { useDraftStore } from '../../stores/draft'
import AboutCard from './AboutCard.vue'
import MissingFiles from './data/MissingFiles.vue'
import PayoffCard from './data/PayoffCard.vue'
import EditorMenus from './EditorMenus.vue'
import ArithmeticCard from './method/ArithmeticCard.vue'
import AssertedConstants from './method/AssertedConstants.vue'
import ErrorsCard from './method/ErrorsCard.vue'
import MethodCard from './method/MethodCard.vue'
import StartPointCard from './method/StartPointCard.vue'
import LivePanel from './panel/LivePanel.vue'
import ProblemCard from './problem/ProblemCard.vue'
import { provideEditor } from './use-editor'

const drafts = useDraftStore()
const { draft, check } = provideEditor()
const form = useTemplateRef('form')
/** A field with bad text keeps its last good value in the draft, which then is not what the user sees. */
const hasBadField = ref(false)

async function inspectFields(): Promise<void> {
  await nextTick()
  hasBadField.value = form.value?.checkValidity() === false
}
watch(draft, inspectFields)

/** A browser cannot point at a field that is folded away, so its card is opened first. */
function isValid(): boolean {
  form.value?.querySelectorAll<HTMLDetailsElement>('details:has(:invalid)').forEach((card) => (card.open = true))
  return form.value?.reportValidity() ?? false
}

const run = useAction(() => isValid() && drafts.run(draft.value))
const solve = useAction(() => isValid() && drafts.solve(draft.value))
const isNaming = ref(false)

async function saveAs(name?: string): Promise<void> {
  const keepsBoth = await drafts.save(name)
  notify(
    `Saved${keepsBoth ? ' as a new problem, beside the one saved before' : ''}. Find it under File, Saved problems.`,
  )
}
const save = useAction(() => isValid() && saveAs())

for (const [key, action] of Object.entries({ Enter: run, s: save })) {
  onKeyStroke(key, (event) => {
    if (!(event.ctrlKey || event.metaKey) || document.querySelector('[role=dialog]')) return
    event.preventDefault()
    void action.run()
  })
}
</script>

<template>
  <PageFrame :title="draft.experiment.name || 'Untitled problem'">
    <template #badges>
      <ToneTag v-if="check.data.value" tone="accent" data-testid="setting">{{
        SETTING_LABELS[check.data.value.setting]
      }}</ToneTag>
    </template>
    <template #actions>
      <EditorMenus @save-as="isNaming = isValid()" />
      <NButton title="Ctrl+S" @click="save.run">Save</NButton>
      <NButton
        type="primary"
        secondary
        title="Get the exact answer, without the errors and number formats"
        :loading="solve.busy"
        @click="solve.run"
        >Solve</NButton
      >
      <NButton type="primary" title="Ctrl+Enter" :loading="run.busy" @click="run.run">
        <template #icon><Play :size="15" /></template>Run
      </NButton>
    </template>
    <div class="columns">
      <form ref="form" class="stack" aria-label="Experiment" @input="inspectFields" @submit.prevent>
        <MissingFiles />
        <WarningList :warnings="drafts.warnings" />
        <PayoffCard />
        <ProblemCard />
        <ErrorsCard />
        <ArithmeticCard />
        <MethodCard />
        <StartPointCard />
        <AssertedConstants />
        <AboutCard />
      </form>
      <LivePanel :has-bad-field />
    </div>
    <NameDialog
      v-if="isNaming"
      title="Save as a new problem"
      :initial="draft.experiment.name"
      :save="saveAs"
      @close="isNaming = false"
    />
  </PageFrame>
</template>

<style scoped>
.columns {
  display: grid;
  grid-template-columns: minmax(0, 1fr) clamp(340px, 37.5%, 460px);
  align-items: start;
  gap: var(--gap);
}
</style>
