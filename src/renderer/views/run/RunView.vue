<script setup lang="ts">
import LoadState from '../../components/LoadState.vue'
import PageFrame from '../../components/PageFrame.vue'
import RunPage from './RunPage.vue'
import { useRun } from './use-run'

const props = defineProps<{ id: string }>()
const { data, error, reload } = useRun(props.id)
</script>

<template>
  <RunPage v-if="data && !error" :detail="data" @changed="reload" />
  <PageFrame v-else title="Run"><LoadState :data="undefined" :error @retry="reload" /></PageFrame>
</template>
