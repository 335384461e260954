<script setup lang="ts">
import { computed } from 'vue'
import SelectField from '../../components/form/SelectField.vue'
import TextField from '../../components/form/TextField.vue'
import { optionsOf, plainOptions, SETTING_LABELS, STATUS_LABELS, withDefault } from '../../labels'
import { useHistoryQuery } from './use-history'

const SETTINGS = withDefault('All settings', optionsOf(SETTING_LABELS))
const STATUSES = withDefault('Any status', optionsOf(STATUS_LABELS))

const props = defineProps<{ tags: string[] }>()
const { filters } = useHistoryQuery()

const tagOptions = computed(() => {
  const tags = new Set(filters.tag ? [...props.tags, filters.tag] : props.tags)
  return withDefault('Any tag', plainOptions([...tags]))
})
</script>

<template>
  <div class="filters" role="search">
    <TextField
      v-model="filters.search"
      label="Search"
      placeholder="Search names, notes, tags and formulas"
      hide-label
    />
    <SelectField v-model="filters.setting" label="Setting" :options="SETTINGS" hide-label />
    <SelectField v-model="filters.status" label="Status" :options="STATUSES" hide-label />
    <SelectField v-model="filters.tag" label="Tag" :options="tagOptions" hide-label />
  </div>
</template>

<style scoped>
.filters {
  display: grid;
  grid-template-columns: 1fr repeat(3, 150px);
  gap: 8px;
}
</style>
