<script setup lang="ts">
import { formatNumber } from '@shared/base/text'
import type { ErrorSizes } from '@shared/experiment/result'
import { shortLabel } from '@shared/report/figures/field-labels'
import { ERROR_NAMES } from '@shared/report/figures/labels'
import { NONE } from '@shared/report/run-summary'
import { computed } from 'vue'
import SymbolText from '../../components/SymbolText.vue'

/** `upTo` says that these are the largest of several runs. */
const { errors, upTo } = defineProps<{ errors: ErrorSizes | null; upTo?: boolean }>()

const lines = computed(() =>
  ERROR_NAMES.flatMap((name) => {
    const size = errors ? Math.max(...[errors[name]].flat()) : 0
    return size === 0 ? [] : [`${shortLabel(`errors.${name}`)} ${upTo ? 'to ' : ''}${formatNumber(size, 2)}`]
  }),
)
</script>

<template>
  <td>
    <SymbolText v-for="line in lines" :key="line" :text="line" class="line" />
    <span v-if="lines.length === 0" class="muted">{{ errors ? 'none' : NONE }}</span>
  </td>
</template>

<style scoped>
.line {
  display: block;
  font-size: 12px;
  white-space: nowrap;
}
</style>
