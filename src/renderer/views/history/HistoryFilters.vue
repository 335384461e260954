<script setup lang="ts">
import type { HistoryPage } from '@shared/api/contract'
import { SOLVER_LABELS } from '@shared/report/figures/field-labels'
import { computed } from 'vue'
import SelectField from '../../components/form/SelectField.vue'
import TextField from '../../components/form/TextField.vue'
import { optionsOf, plainOptions, SETTING_LABELS, STATUS_LABELS, withDefault } from '../../labels'
import { useHistoryQuery } from './use-history'

const SETTINGS = withDefault('Any setting', optionsOf(SETTING_LABELS))
const STATUSES = withDefault('Any status', optionsOf(STATUS_LABELS))
const ERRORS = withDefault(
  'Any errors',
  optionsOf({
    none: 'No errors',
    subgradient: 'Subgradient errors',
    projection: 'Projection errors',
    inexactness: 'Inexactness',
  }),
)

const { found } = defineProps<{ found?: HistoryPage }>()
const { filters } = useHistoryQuery()

/** A filter's value stays on offer though no run has it any longer. */
const withChosen = <T,>(values: T[] = [], chosen?: T): T[] => [...new Set(chosen ? [...values, chosen] : values)]

const tags = computed(() => withDefault('Any tag', plainOptions(withChosen(found?.tags, filters.tag))))
const formats = computed(() => withDefault('Any format', plainOptions(withChosen(found?.formats, filters.format))))
const methods = computed(() =>
  withDefault(
    'Any method',
    withChosen(found?.methods, filters.method).map((value) => ({ value, label: SOLVER_LABELS[value] })),
  ),
)
</script>

<template>
  <div class="filters" role="search">
    <TextField
      v-model="filters.search"
      label="Search"
      placeholder="Search names, notes, tags and formulas"
      class="search"
      hide-label
    />
    <SelectField v-model="filters.setting" label="Setting" :options="SETTINGS" hide-label />
    <SelectField v-model="filters.method" label="Method" :options="methods" hide-label />
    <SelectField v-model="filters.format" label="Format" :options="formats" hide-label />
    <SelectField v-model="filters.errors" label="Errors" :options="ERRORS" hide-label />
    <SelectField v-model="filters.status" label="Status" :options="STATUSES" hide-label />
    <SelectField v-model="filters.tag" label="Tag" :options="tags" hide-label />
  </div>
</template>

<style scoped>
.filters {
  display: grid;
  grid-template-columns: minmax(0, 1fr) repeat(6, 136px);
  gap: 8px;
}
@media (width < 1420px) {
  .filters {
    grid-template-columns: repeat(6, minmax(0, 1fr));
  }
  .search {
    grid-column: 1 / -1;
  }
}
</style>
