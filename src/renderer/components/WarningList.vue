<script setup lang="ts">
import { withoutHints } from '@shared/base/hints'
import NoticeBox from './NoticeBox.vue'
import SymbolText from './SymbolText.vue'

/** With `symbols` δ_C is typeset. A file's warnings quote its own names, which must stay as they are. */
defineProps<{ warnings: string[]; symbols?: boolean }>()
</script>

<template>
  <NoticeBox v-if="warnings.length > 0" tone="warning">
    <p v-for="warning in warnings.map(withoutHints)" :key="warning">
      <SymbolText v-if="symbols" :text="warning" /><template v-else>{{ warning }}</template>
    </p>
  </NoticeBox>
</template>

<style scoped>
p + p {
  margin-top: 4px;
}
</style>
