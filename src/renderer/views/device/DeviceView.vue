<script setup lang="ts">
import type { Draft } from '@shared/api/contract'
import { Refusal } from '@shared/base/refusal'
import type { Bits, DeviceRequest } from '@shared/experiment/device'
import { NButton } from 'naive-ui'
import { computed, shallowRef, useTemplateRef } from 'vue'
import { call } from '../../api/client'
import DropZone from '../../components/DropZone.vue'
import NumberField from '../../components/form/NumberField.vue'
import SelectField from '../../components/form/SelectField.vue'
import TextField from '../../components/form/TextField.vue'
import LoadState from '../../components/LoadState.vue'
import NoticeBox from '../../components/NoticeBox.vue'
import PageFrame from '../../components/PageFrame.vue'
import PanelCard from '../../components/PanelCard.vue'
import ProblemPicker from '../../components/ProblemPicker.vue'
import { useAction } from '../../composables/use-action'
import { useBadField } from '../../composables/use-bad-field'
import { useLoad } from '../../composables/use-load'
import { useQueryChoice, useQueryValue } from '../../composables/use-query'
import { optionsOf } from '../../labels'
import { useDraftStore } from '../../stores/draft'
import { useOpeningStore } from '../../stores/opening'
import DeviceResult from './DeviceResult.vue'
import { PLANT_PREFERENCE, type PlantForm } from './plant-form'
import PlantDialog from './PlantDialog.vue'

const DEFAULT_NEED = 0.01
const MEASURES = optionsOf({ accuracy: 'Gap to the optimum', distance: 'Error of any variable' })
const WORDS = optionsOf({ narrowest: 'The narrowest', bits16: '16 bits', bits32: '32 bits' })

const [drafts, opening] = [useDraftStore(), useOpeningStore()]
const draft = shallowRef<Draft>()

// The question lies in the page's address, where Back and a reload find it.
const [problem, needed, name] = [useQueryValue('problem'), useQueryValue('need'), useQueryValue('name')]
const measure = useQueryChoice('measure', () => MEASURES.map(({ value }) => value))
const word = useQueryChoice('word', () => WORDS.map(({ value }) => value))
const need = computed({
  get: () => (Number(needed.value) > 0 && Number(needed.value) < Infinity ? Number(needed.value) : DEFAULT_NEED),
  set: (value) => (needed.value = String(value)),
})
const hasProblem = computed(() => Boolean(problem.value ?? drafts.draft?.experiment.problem.parameters))
const request = computed((): DeviceRequest => ({
  [measure.value]: need.value,
  bits: word.value === 'narrowest' ? undefined : (Number(word.value.slice(-2)) as Bits),
  name: name.value || undefined,
}))

const { data, error, loading, reload } = useLoad(
  async () => draft.value && call('codegen', { draft: draft.value, ...request.value }),
  { watch: [draft, request], debounce: 250 },
)

const hasBadField = useBadField(useTemplateRef('form'), need)
const isStale = computed(() => loading.value || hasBadField.value)

/** Undefined while the dialog is closed. */
const typed = shallowRef<Partial<PlantForm> | null>()
const type = useAction(async () => {
  typed.value = ((await call('getPreference', { key: PLANT_PREFERENCE })) ?? null) as Partial<PlantForm> | null
})
</script>

<template>
  <PageFrame title="Device" subtitle="Integer C for a microcontroller, proved for every input in a range">
    <template #actions>
      <NButton v-if="draft" @click="draft === drafts.draft ? $router.push('/editor') : drafts.edit(draft)">
        Open in the editor
      </NButton>
      <NButton :type="hasProblem ? 'default' : 'primary'" @click="type.run">Type a plant</NButton>
    </template>
    <PanelCard v-if="!hasProblem" title="From a plant to a controller">
      <div class="stack">
        <p>
          Subgrad writes a solver in 16-bit or 32-bit integers, and proves its accuracy, its most steps, and that no sum
          overflows. Start from a linear plant with its weights and limits. Any other strongly convex quadratic will do
          too, with limits, ℓ1 terms, Huber terms and soft constraints.
        </p>
        <DropZone
          label="Drop a plant here"
          hint="JSON or .npz, with A, B, Q, R, horizon and start"
          :busy="opening.busy"
          @files="opening.open"
        />
        <div><NButton @click="problem = 'editor'">Choose another problem</NButton></div>
      </div>
    </PanelCard>
    <template v-else>
      <PanelCard>
        <form ref="form" class="question" @submit.prevent>
          <ProblemPicker :key="drafts.opened" v-model="draft" v-model:chosen="problem" />
          <SelectField v-model="measure" label="I need" :options="MEASURES" />
          <NumberField v-model="need" label="At most" positive required />
          <SelectField v-model="word" label="Word" :options="WORDS" />
          <TextField v-model="name" label="Name in C" placeholder="solver" />
        </form>
      </PanelCard>
      <NoticeBox v-if="error instanceof Refusal" tone="danger" :class="{ stale: loading }">{{
        error.message
      }}</NoticeBox>
      <LoadState v-else v-slot="{ data: code }" :data :error loading-text="Designing and proving…" @retry="reload">
        <div class="stack" :class="{ stale: isStale }" :aria-busy="loading">
          <DeviceResult :code :is-stale />
        </div>
      </LoadState>
    </template>
    <PlantDialog v-if="typed !== undefined" :saved="typed" @close="typed = undefined" />
  </PageFrame>
</template>

<style scoped>
.question {
  display: grid;
  grid-template-columns: minmax(0, 2fr) minmax(0, 1.4fr) repeat(3, minmax(0, 1fr));
  gap: 12px;
}
</style>
