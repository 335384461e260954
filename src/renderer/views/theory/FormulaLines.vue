<script setup lang="ts">
import MathText from '../../components/MathText.vue'

defineProps<{ lines: string[] }>()
</script>

<template>
  <!-- Inline mathematics can break across lines, which displayed mathematics cannot. -->
  <div class="lines"><MathText v-for="line in lines" :key="line" :latex="`\\displaystyle ${line}`" /></div>
</template>

<style scoped>
.lines {
  display: grid;
  gap: 8px;
}
</style>
