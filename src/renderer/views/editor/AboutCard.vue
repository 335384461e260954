<script setup lang="ts">
import { withoutHints } from '@shared/base/hints'
import { NButton } from 'naive-ui'
import TagsField from '../../components/form/TagsField.vue'
import TextField from '../../components/form/TextField.vue'
import PanelCard from '../../components/PanelCard.vue'
import { useDraftStore } from '../../stores/draft'
import { useEditor } from './use-editor'

const drafts = useDraftStore()
const { draft, field } = useEditor()
const name = field<string>('name')
const description = field<string>('description')
const assumptions = field<string[]>('assumptions')
</script>

<template>
  <PanelCard title="Name and description">
    <div class="stack tight">
      <TextField :model-value="name" label="Name" @update:model-value="name = $event || undefined" />
      <TextField
        :model-value="description"
        label="Description"
        :rows="3"
        @update:model-value="description = $event || undefined"
      />
      <div v-if="assumptions" class="small">
        <p class="muted">Each result repeats what was assumed when the file was opened:</p>
        <p v-for="assumption in assumptions" :key="assumption">{{ withoutHints(assumption) }}</p>
        <NButton size="small" @click="assumptions = undefined">These no longer apply</NButton>
      </div>
      <TagsField :model-value="draft.tags" @update:model-value="drafts.change({ ...draft, tags: $event })" />
    </div>
  </PanelCard>
</template>
