<script setup lang="ts">
import type { FilePreview } from '@shared/api/contract'
import { formatCount } from '@shared/base/text'
import { computed } from 'vue'
import ToneTag from '../ToneTag.vue'

const MOST_COLUMNS = 200
const MOST_ROWS = 6

const props = defineProps<{ preview: FilePreview; target?: string; pickable: boolean }>()
const picked = defineModel<string[]>({ required: true })

const columns = computed(() => props.preview.columns.slice(0, MOST_COLUMNS))
const isUsed = (name: string): boolean => !props.pickable || name === props.target || picked.value.includes(name)
const classesOf = (name: string): object => ({ target: name === props.target, muted: !isUsed(name) })
</script>

<template>
  <div class="frame" role="group" aria-label="The first rows" tabindex="0">
    <table class="table">
      <thead>
        <tr>
          <th v-for="({ name, numeric, missing }, index) in columns" :key="index" :class="classesOf(name)">
            <label class="check">
              <input v-if="pickable && name !== target" v-model="picked" type="checkbox" :value="name" />
              {{ name }}
              <ToneTag v-if="name === target" tone="accent">to predict</ToneTag>
              <ToneTag v-if="!numeric">text</ToneTag>
              <ToneTag v-if="missing > 0" tone="warning">{{ formatCount(missing) }} missing</ToneTag>
            </label>
          </th>
          <th v-if="preview.columns.length > MOST_COLUMNS">
            and {{ formatCount(preview.columns.length - MOST_COLUMNS) }} more
          </th>
        </tr>
      </thead>
      <tbody>
        <tr v-for="(row, line) in preview.rows.slice(0, MOST_ROWS)" :key="line">
          <td v-for="({ name }, index) in columns" :key="index" class="truncate" :class="classesOf(name)">
            {{ row[index] }}
          </td>
        </tr>
      </tbody>
    </table>
  </div>
</template>

<style scoped>
.frame {
  overflow-x: auto;
  border: 1px solid var(--border);
  border-radius: var(--radius);
}
.table thead th {
  background: var(--page);
  color: var(--text);
  font-size: 13px;
}
.table td {
  max-width: 240px;
  padding-block: 4px;
  font-variant-numeric: tabular-nums;
}
.table tr > .target {
  background: var(--accent-soft);
}
.check {
  display: flex;
}
input {
  margin: 0;
}
</style>
