<script setup lang="ts">
import type { RunDetail } from '@shared/api/contract'
import { NButton } from 'naive-ui'
import { ref } from 'vue'
import MethodsDialog from './MethodsDialog.vue'

defineProps<{ detail: RunDetail }>()
const isOpen = ref(false)
</script>

<template>
  <NButton v-if="detail.summary.kind === 'run'" @click="isOpen = true">Compare methods</NButton>
  <MethodsDialog v-if="isOpen" :detail @close="isOpen = false" />
</template>
