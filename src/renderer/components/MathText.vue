<script setup lang="ts">
import katex from 'katex'
import { useTemplateRef, watchPostEffect } from 'vue'

const props = defineProps<{ latex: string; display?: boolean }>()
const element = useTemplateRef('element')

watchPostEffect(() => {
  if (!element.value) return
  katex.render(props.latex, element.value, { displayMode: props.display, throwOnError: false, strict: false })
})
</script>

<template>
  <span ref="element" class="math" :class="{ display }" />
</template>

<style scoped>
.math {
  position: relative;
}
.math :deep(.katex) {
  font-size: 1.14em;
}
.display {
  display: block;
}
.display :deep(.katex-display) {
  margin: 0;
}
</style>
