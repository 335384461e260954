<script setup lang="ts" generic="Item extends Saved">
import { Trash2 } from '@lucide/vue'
import type { Saved } from '@shared/api/contract'
import { NButton } from 'naive-ui'
import { formatDate } from '../labels'
import IconButton from './IconButton.vue'

defineProps<{ label: string; items: Item[]; verb?: string }>()
defineEmits<{ open: [item: Item]; remove: [item: Item] }>()
</script>

<template>
  <table class="table" :aria-label="label">
    <tbody>
      <tr v-for="item in items" :key="item.id">
        <th scope="row" class="truncate" :title="item.name">{{ item.name }}</th>
        <td class="number muted">{{ formatDate(item.savedAt) }}</td>
        <td>
          <NButton size="small" :aria-label="`${verb ?? 'Open'} ${item.name}`" @click="$emit('open', item)">
            {{ verb ?? 'Open' }}
          </NButton>
        </td>
        <td><IconButton :label="`Delete ${item.name}`" :icon="Trash2" @click="$emit('remove', item)" /></td>
      </tr>
    </tbody>
  </table>
</template>

<style scoped>
.table th {
  width: 100%;
  max-width: 0;
  padding-left: 0;
  font-weight: 500;
}
.table td {
  padding-inline: 8px 0;
}
</style>
