<script setup lang="ts">
import { onMounted, useTemplateRef, watchEffect } from 'vue'

const props = defineProps<{ title: string; subtitle?: string }>()
const heading = useTemplateRef('heading')

watchEffect(() => (document.title = `${props.title} · Subgrad`))
// After a change of view the keyboard carries on from its title, and a screen reader announces it.
onMounted(() => heading.value?.focus())
</script>

<template>
  <div class="page">
    <header>
      <div class="titles">
        <div class="title">
          <h1 ref="heading" class="truncate" tabindex="-1">
            <slot name="title">{{ title }}</slot>
          </h1>
          <slot name="badges" />
        </div>
        <p v-if="subtitle" class="muted small truncate" :title="subtitle">{{ subtitle }}</p>
      </div>
      <div class="actions"><slot name="actions" /></div>
    </header>
    <div class="body" role="region" :aria-label="`${title} page`" tabindex="0">
      <div class="content stack"><slot /></div>
    </div>
  </div>
</template>

<style scoped>
.page {
  display: flex;
  flex: 1;
  flex-direction: column;
  min-height: 0;
}
header {
  display: flex;
  flex: none;
  align-items: center;
  justify-content: space-between;
  gap: var(--gap);
  height: 64px;
  padding: 0 max(24px, 50% - 756px - 8px);
  /* The same gutter as the body's, so that their right edges line up. */
  overflow: hidden;
  scrollbar-gutter: stable;
  border-bottom: 1px solid var(--border);
  background: var(--surface);
}
.titles {
  min-width: 0;
}
.title,
.actions {
  display: flex;
  align-items: center;
  gap: 8px;
}
h1 {
  line-height: 1.3;
}
.body {
  position: relative;
  flex: 1;
  overflow-y: auto;
  outline-offset: -2px;
  scrollbar-gutter: stable;
}
.content {
  max-width: 1560px;
  margin: 0 auto;
  padding: 20px 24px;
}
</style>
