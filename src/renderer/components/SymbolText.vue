<script setup lang="ts">
import { computed } from 'vue'

/** A one-letter symbol with a short subscript, as in δ_f or x_0. Longer names are the user's and stay as typed. */
const SUBSCRIPT = /(?<=(?<![A-Za-z\d_])\p{L})_([A-Za-z]\d?|\d)(?![\p{L}\d_])/u

const props = defineProps<{ text: string }>()
/** Text and subscripts in turn. */
const pieces = computed(() => props.text.split(SUBSCRIPT))
</script>

<template>
  <span>
    <template v-for="(piece, index) in pieces" :key="index">
      <sub v-if="index % 2">{{ piece }}</sub>
      <template v-else>{{ piece }}</template>
    </template>
  </span>
</template>

<style scoped>
sub {
  line-height: 0;
}
</style>
