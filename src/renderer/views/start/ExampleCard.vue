<script setup lang="ts">
import { Play } from '@lucide/vue'
import type { Draft, Example } from '@shared/api/contract'
import { NButton } from 'naive-ui'
import { useRouter } from 'vue-router'
import { call } from '../../api/client'
import FormulaText from '../../components/FormulaText.vue'
import SymbolText from '../../components/SymbolText.vue'
import ToneTag from '../../components/ToneTag.vue'
import { useAction } from '../../composables/use-action'
import { useDraftStore } from '../../stores/draft'

const props = defineProps<{ example: Example }>()
const drafts = useDraftStore()
const router = useRouter()

const load = (): Promise<Draft> => call('openExample', { id: props.example.id })
const edit = useAction(async () => drafts.edit(await load()))
const run = useAction(async () => {
  const draft = await load()
  if (!props.example.hasSweep) return drafts.run(draft)
  const sweep = await call('startSweep', { draft })
  await router.push(`/sweeps/${sweep.id}`)
})
</script>

<template>
  <article class="card" :aria-label="example.name">
    <h3><SymbolText :text="example.name" /></h3>
    <div class="formula">
      <div><FormulaText :formula="example.formula" /></div>
    </div>
    <p class="muted small" :title="example.description"><SymbolText :text="example.description" /></p>
    <div class="row buttons">
      <NButton size="small" type="primary" secondary :loading="run.busy" @click="run.run">
        <template #icon><Play :size="13" /></template>{{ example.hasSweep ? 'Run the sweep' : 'Run' }}
      </NButton>
      <NButton size="small" quaternary :loading="edit.busy" @click="edit.run">Edit</NButton>
      <ToneTag v-if="example.kind === 'classic'" class="push">Test problem</ToneTag>
    </div>
  </article>
</template>

<style scoped>
article {
  display: flex;
  flex-direction: column;
  gap: 8px;
  padding: 13px 14px 12px;
}
.formula {
  position: relative;
  height: 46px;
  border-radius: var(--radius);
  background: var(--page);
  font-size: 12.5px;
}
.formula > div {
  position: absolute;
  inset: 0;
  display: flex;
  align-items: center;
  padding-left: 10px;
  overflow: hidden;
  mask-image: linear-gradient(to left, transparent, black 28px);
  white-space: nowrap;
}
p {
  display: -webkit-box;
  overflow: hidden;
  -webkit-box-orient: vertical;
  -webkit-line-clamp: 3;
}
.buttons {
  margin-top: auto;
}
</style>
