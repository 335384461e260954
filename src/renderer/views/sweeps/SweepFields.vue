<script setup lang="ts">
import { Play, Plus, X } from '@lucide/vue'
import type { Draft } from '@shared/api/contract'
import { expandSweep } from '@shared/experiment/sweep'
import { FIELD_LABELS } from '@shared/report/figures/field-labels'
import { Refusal } from '@shared/base/refusal'
import { countOf } from '@shared/base/text'
import { NButton } from 'naive-ui'
import { computed, reactive, watch } from 'vue'
import { useRoute, useRouter } from 'vue-router'
import { start } from '../../api/start'
import SelectField from '../../components/form/SelectField.vue'
import TextField from '../../components/form/TextField.vue'
import IconButton from '../../components/IconButton.vue'
import NoticeBox from '../../components/NoticeBox.vue'
import { useAction } from '../../composables/use-action'
import { useQueryWriter } from '../../composables/use-query'
import { fieldOption, type Option } from '../../labels'
import { parseValueList, readingOf, valueListText } from './value-list'

const SUGGESTIONS: Record<string, string | undefined> = {
  'errors.projection': '1e-2, 1e-3, 1e-4, 1e-5',
  'errors.subgradient': '0.1, 0.01, 0.001',
  'errors.inexactness': '0.1, 0.01, 0.001',
  'errors.seed': '1..3',
  'errors.model': 'random, bias, adversarial',
  'errors.arithmetic': 'float32, float16, bfloat16, fixed(16,12)',
  'errors.rounding': 'nearest, floor, stochastic',
  'method.kind': 'subgradient, dilation',
  'method.iterations': '1e3, 1e4, 1e5',
  'method.step': '0.1, 0.01, 0.001',
  'method.retraction.kind': 'cyclic, shuffled, simultaneous',
  'method.retraction.sweeps': '1, 3, 10',
  'method.retraction.tolerance': '1e-2, 1e-4, 1e-6',
}

const { draft } = defineProps<{ draft: Draft }>()
const router = useRouter()

const { sweep: given, problem } = draft.experiment
const scalars = Object.entries(problem.data ?? {}).flatMap(([name, spec]) =>
  typeof spec === 'number' ? [`problem.data.${name}`] : [],
)
const paths = [...new Set([...Object.keys(FIELD_LABELS), ...scalars, ...Object.keys(given ?? {})])]
const rowFor = (path: string): { path: string; text: string } => ({
  path,
  text: given?.[path] ? valueListText(given[path]) : (SUGGESTIONS[path] ?? ''),
})

// The address holds each row as vary=PATH=VALUES, so that Back and a reload restore the form.
const kept = [useRoute().query.vary].flat().flatMap((row) => {
  const [path, text = ''] = (row ?? '').split(/=(.*)/s)
  return paths.includes(path) ? { path, text } : []
})
const usual = given ? Object.keys(given) : ['errors.projection', 'errors.seed']
const rows = reactive(kept.length > 0 ? kept : usual.map(rowFor))
const address = useQueryWriter((query) => ({ ...query, vary: rows.map(({ path, text }) => `${path}=${text}`) }))
watch(rows, address.write)

const unused = computed(() => paths.filter((path) => !rows.some((row) => row.path === path)))
const optionsFor = (own: string): Option<string>[] =>
  paths.filter((path) => path === own || unused.value.includes(path)).map(fieldOption)

function attempt<T>(work: () => T): { value?: T; fault?: string } {
  try {
    return { value: work() }
  } catch (thrown) {
    if (thrown instanceof Refusal) return { fault: thrown.message }
    throw thrown
  }
}

const lists = computed(() => rows.map(({ text }) => attempt(() => parseValueList(text))))
const experiment = computed(() => ({
  ...draft.experiment,
  sweep: Object.fromEntries(rows.map(({ path }, index) => [path, lists.value[index].value!])),
}))
const total = computed(() =>
  lists.value.some(({ fault }) => fault) ? {} : attempt(() => expandSweep(experiment.value).total),
)

const begin = useAction(async () => {
  const id = await start('sweep', { ...draft, experiment: experiment.value })
  if (id) await router.push(`/sweeps/${id}`)
})
</script>

<template>
  <form class="stack tight" @submit.prevent="total.value && begin.run()">
    <div v-for="(row, index) in rows" :key="index" class="line">
      <SelectField
        :model-value="row.path"
        :label="`Field ${index + 1}`"
        :options="optionsFor(row.path)"
        hide-label
        @update:model-value="rows[index] = rowFor($event!)"
      />
      <TextField
        v-model="row.text"
        :label="`Values of field ${index + 1}`"
        :error="lists[index].fault"
        :hint="readingOf(row.text, lists[index].value)"
        hide-label
      />
      <span class="muted small number count">{{
        lists[index].value && countOf(lists[index].value.length, 'value')
      }}</span>
      <IconButton
        :label="`Remove field ${index + 1}`"
        :icon="X"
        :disabled="rows.length === 1"
        class="remove"
        @click="rows.splice(index, 1)"
      />
    </div>
    <NoticeBox v-if="total.fault" tone="danger">{{ total.fault }}</NoticeBox>
    <div class="row">
      <NButton
        size="small"
        type="primary"
        quaternary
        :disabled="unused.length === 0"
        @click="rows.push(rowFor(unused[0]))"
      >
        <template #icon><Plus :size="14" /></template>Vary another field
      </NButton>
      <span class="muted small">Separate values with commas; 1..5 is a range.</span>
      <NButton class="push" type="primary" attr-type="submit" :disabled="!total.value" :loading="begin.busy">
        <template #icon><Play :size="15" /></template
        >{{ total.value ? `Start ${countOf(total.value, 'run')}` : 'Start' }}
      </NButton>
    </div>
  </form>
</template>

<style scoped>
.line {
  display: grid;
  grid-template-columns: 230px minmax(0, 1fr) 70px auto;
  align-items: start;
  gap: 8px;
}
.count {
  padding-top: 7px;
  text-align: right;
}
.remove {
  margin-top: 3px;
}
</style>
