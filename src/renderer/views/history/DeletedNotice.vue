<script setup lang="ts">
import { NButton } from 'naive-ui'
import NoticeBox from '../../components/NoticeBox.vue'
import { useAction } from '../../composables/use-action'
import { formatDate } from '../../labels'
import { keptUntil, restore } from './deleting'

const { id } = defineProps<{ id: string; noun: 'run' | 'sweep'; deletedAt: string }>()
const action = useAction(() => restore([id]))
</script>

<template>
  <NoticeBox tone="warning">
    <div class="row">
      This {{ noun }} was deleted on {{ formatDate(deletedAt) }}. It can be restored until {{ keptUntil(deletedAt) }}.
      <NButton class="push" size="small" :loading="action.busy" @click="action.run">Restore</NButton>
    </div>
  </NoticeBox>
</template>

<style scoped>
button {
  margin-block: -4px;
}
</style>
