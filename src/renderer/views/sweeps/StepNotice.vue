<script setup lang="ts">
import type { SweepDetail } from '@shared/api/contract'
import { formatNumber } from '@shared/base/text'
import { withField } from '@shared/experiment/fields'
import { fieldInWords } from '@shared/report/figures/field-labels'
import { min } from 'd3-array'
import { NButton } from 'naive-ui'
import { computed } from 'vue'
import { useRouter } from 'vue-router'
import { start } from '../../api/start'
import NoticeBox from '../../components/NoticeBox.vue'
import SymbolText from '../../components/SymbolText.vue'
import { useAction } from '../../composables/use-action'

const { sweep, field } = defineProps<{ sweep: SweepDetail; field: string }>()
const router = useRouter()

const shortest = computed(() => Number(min(sweep.runs, ({ run }) => run.step?.alpha)!.toPrecision(3)))
const canFix = computed(() => !sweep.fields.some((each) => each === 'method.step' || each === 'method.kind'))

const repeat = useAction(async () => {
  const experiment = {
    ...withField(sweep.draft.experiment, 'method.step', shortest.value),
    name: `${sweep.name}, at a fixed step`,
  }
  const id = await start('sweep', { ...sweep.draft, experiment })
  if (id) await router.push(`/sweeps/${id}`)
})
</script>

<template>
  <NoticeBox tone="warning">
    <div class="words">
      <SymbolText
        :text="`The step changed with the ${fieldInWords(field)}, so the results show the effects of both.`"
      />
      <NButton v-if="canFix" size="small" :loading="repeat.busy" @click="repeat.run">
        Repeat at the fixed step {{ formatNumber(shortest) }}
      </NButton>
    </div>
  </NoticeBox>
</template>

<style scoped>
.words {
  display: flex;
  align-items: center;
  justify-content: space-between;
  gap: 12px;
}
button {
  margin-block: -4px;
}
</style>
