<script setup lang="ts">
import { Plus } from '@lucide/vue'
import { NButton } from 'naive-ui'
import { STARTERS } from '../starters'
import { useDraftStore } from '../stores/draft'
import { useOpeningStore } from '../stores/opening'
import DropZone from './DropZone.vue'
import PanelCard from './PanelCard.vue'

const drafts = useDraftStore()
const opening = useOpeningStore()
</script>

<template>
  <PanelCard title="Your own problem">
    <div class="stack tight">
      <DropZone
        label="Drop a file here"
        hint="CSV, Excel, NumPy, Matrix Market, LIBSVM, MPS, LP, Gambit, a plant, an experiment or a library"
        multiple
        :busy="opening.busy"
        @files="opening.open"
      />
      <div class="row starters">
        <span class="muted small">Or type one:</span>
        <NButton
          v-for="{ label, experiment } in STARTERS"
          :key="label"
          size="small"
          @click="drafts.edit({ experiment, files: {} })"
        >
          <template #icon><Plus :size="14" /></template>{{ label }}
        </NButton>
      </div>
    </div>
  </PanelCard>
</template>

<style scoped>
.starters {
  gap: 6px;
  margin-top: 4px;
}
</style>
