<script setup lang="ts">
import type { RunDetail } from '@shared/api/contract'
import { withoutHints } from '@shared/base/hints'
import { NButton } from 'naive-ui'
import NoticeBox from '../../components/NoticeBox.vue'
import { useAction } from '../../composables/use-action'
import { solveExactly } from './use-run'

const { detail } = defineProps<{ detail: RunDetail }>()
const solve = useAction(() => solveExactly(detail))
</script>

<template>
  <NoticeBox v-if="detail.result?.quality?.note" tone="warning" data-testid="quality">
    {{ withoutHints(detail.result.quality.note) }}
    <NButton text type="primary" size="small" :loading="solve.busy" @click="solve.run"><u>Solve</u></NButton>
  </NoticeBox>
</template>
