<script setup lang="ts">
import { computed } from 'vue'
import { useOpeningStore } from '../../stores/opening'
import ModalDialog from '../ModalDialog.vue'
import NoticeBox from '../NoticeBox.vue'
import TemplateDialog from './TemplateDialog.vue'

const opening = useOpeningStore()
const canRelax = computed(() => opening.refused?.message.includes('--relax'))
</script>

<template>
  <TemplateDialog v-if="opening.table" :upload="opening.table" @close="opening.table = undefined" />
  <ModalDialog
    v-if="opening.refused"
    :title="`${opening.refused.upload.name} was not opened`"
    :confirm="canRelax ? 'Treat them as continuous' : undefined"
    @confirm="opening.openOrExplain(opening.refused.upload, { relax: true })"
    @close="opening.refused = undefined"
  >
    <NoticeBox tone="danger">{{ opening.refused.message }}</NoticeBox>
  </ModalDialog>
</template>
