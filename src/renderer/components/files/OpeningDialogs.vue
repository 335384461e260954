<script setup lang="ts">
import { storeToRefs } from 'pinia'
import { useOpeningStore } from '../../stores/opening'
import ModalDialog from '../ModalDialog.vue'
import NoticeBox from '../NoticeBox.vue'
import ProblemDialog from './ProblemDialog.vue'
import TemplateDialog from './TemplateDialog.vue'

const opening = useOpeningStore()
const { question } = storeToRefs(opening)
const close = (): void => (question.value = undefined)
</script>

<template>
  <TemplateDialog
    v-if="question?.kind === 'table'"
    :key="question.upload.hash"
    :upload="question.upload"
    @close="close"
  />
  <ProblemDialog
    v-if="question?.kind === 'problem'"
    :key="question.upload.hash"
    :name="question.upload.name"
    :draft="question.draft"
    :warnings="question.warnings"
    @close="close"
  />
  <ModalDialog
    v-if="question?.kind === 'refused'"
    :title="`${question.upload.name} was not opened`"
    :confirm="question.canRelax ? 'Treat them as continuous' : undefined"
    @confirm="opening.openOrExplain(question.upload, { relax: true })"
    @close="close"
  >
    <NoticeBox tone="danger">{{ question.message }}</NoticeBox>
  </ModalDialog>
</template>
