<script setup lang="ts">
import SymbolText from './SymbolText.vue'

defineProps<{
  title?: string
  subtitle?: string
  /** Without padding, for a table that runs from edge to edge. */
  flush?: boolean
}>()
</script>

<template>
  <section class="card" :aria-label="title">
    <header v-if="title">
      <div>
        <h2>{{ title }}</h2>
        <p v-if="subtitle" class="muted small"><SymbolText :text="subtitle" /></p>
      </div>
      <div v-if="$slots.actions" class="actions"><slot name="actions" /></div>
    </header>
    <div class="inside" :class="{ flush }"><slot /></div>
  </section>
</template>

<style scoped>
header {
  display: flex;
  flex-wrap: wrap;
  align-items: flex-start;
  justify-content: space-between;
  gap: 6px 12px;
  padding: 14px 16px 12px;
}
header > :first-child {
  flex: 1 1 110px;
}
.actions {
  display: flex;
  flex: none;
  align-items: center;
  gap: 8px;
}
.inside {
  padding: 16px;
}
header + .inside {
  padding-top: 0;
}
.inside.flush {
  padding: 0;
}
</style>
