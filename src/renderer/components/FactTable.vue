<script setup lang="ts">
import type { Fact } from '@shared/report/figures/facts'
import SymbolText from './SymbolText.vue'

defineProps<{ label: string; facts: Fact[] }>()
</script>

<template>
  <table class="table bare" :aria-label="label">
    <tbody>
      <tr v-for="fact in facts" :key="fact.label">
        <th scope="row" class="muted"><SymbolText :text="fact.label" /></th>
        <td>
          {{ fact.text }} <span v-if="fact.detail" class="caution small">{{ fact.detail }}</span>
        </td>
      </tr>
    </tbody>
  </table>
</template>

<style scoped>
.table th {
  vertical-align: top;
  white-space: nowrap;
}
.table td {
  overflow-wrap: anywhere;
  text-align: right;
}
</style>
