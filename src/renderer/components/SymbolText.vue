<script setup lang="ts">
import { splitScripts } from '@shared/report/figures/scripts'

const TAGS = { none: 'span', sub: 'sub', super: 'sup' }

defineProps<{ text: string }>()
</script>

<template>
  <span>
    <component :is="TAGS[run.script]" v-for="(run, index) in splitScripts(text)" :key="index">{{ run.text }}</component>
  </span>
</template>

<style scoped>
sub,
sup {
  line-height: 0;
}
</style>
