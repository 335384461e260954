<script setup lang="ts">
import { CONSTANT_NAMES, type ConstantName } from '@shared/experiment/schema'
import { formatBound } from '@shared/base/text'
import { CONSTANT_LABELS, constantMeaning, LISTED_CONSTANTS } from '@shared/report/constant-labels'
import { computed, reactive, watchEffect } from 'vue'
import FoldingCard from '../../../components/FoldingCard.vue'
import NumberField from '../../../components/form/NumberField.vue'
import { useEditor } from '../use-editor'

const ASSERTABLE = LISTED_CONSTANTS.filter((name) => CONSTANT_NAMES.some((each) => each === name))

const { draft, check, field, faultAt } = useEditor()
const asserted = computed(() => draft.value.experiment.constants ?? {})
const subtitle = computed(() => Object.keys(asserted.value).join(', ') || 'None: Subgrad derives what it can')

/** A field that has been typed into stays, also while it is empty. */
const touched = reactive(new Set<string>())
watchEffect(() => Object.keys(asserted.value).forEach((name) => touched.add(name)))

const names = computed(() => {
  const { constants = {}, missingConstants = {} } = check.data.value ?? {}
  return ASSERTABLE.filter((name) => name in constants || name in missingConstants || touched.has(name))
})

function placeholderOf(name: ConstantName): string {
  const constant = check.data.value?.constants[name]
  return constant && constant.source !== 'asserted'
    ? `${formatBound(constant.value, 'up')}, ${constant.source}`
    : 'unknown'
}
</script>

<template>
  <FoldingCard title="Asserted constants" :subtitle :starts-open="touched.size > 0">
    <p class="muted small">Your value replaces the derived one. Every bound then holds only if your value is true.</p>
    <div class="fields">
      <NumberField
        v-for="name in names"
        :key="name"
        v-model="field<number>(`constants.${name}`).value"
        :label="constantMeaning(name, check.data.value?.setting ?? 'bounded')"
        :symbol="CONSTANT_LABELS[name].latex"
        :placeholder="placeholderOf(name)"
        :error="faultAt(`constants.${name}`)?.reason"
        :min="0"
      />
    </div>
  </FoldingCard>
</template>

<style scoped>
.fields {
  grid-template-columns: 1fr 1fr;
}
</style>
