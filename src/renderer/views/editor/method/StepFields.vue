<script setup lang="ts">
import { STEP_RULES } from '@shared/experiment/schema'
import { computed, ref } from 'vue'
import NumberField from '../../../components/form/NumberField.vue'
import SelectField from '../../../components/form/SelectField.vue'
import TextField from '../../../components/form/TextField.vue'
import { optionsOf } from '../../../labels'
import { useEditor } from '../use-editor'

const RULES = {
  auto: 'Automatic',
  theorem: 'From the theorem',
  polyak: 'Polyak',
  adaptive: 'Adaptive',
  anchored: 'Anchored',
  constant: 'A constant',
  formula: 'A formula',
}
type Rule = keyof typeof RULES

const HINTS: Partial<Record<Rule, string>> = {
  auto: 'Best for the sharp bound.',
  theorem: 'Inside its hypotheses.',
  polyak: 'Needs the optimum.',
  adaptive: 'AdaGrad-norm.',
}

const { field, faultAt, check } = useEditor()
const step = field<number | string>('method.step')
const error = computed(() => faultAt('method.step')?.reason)

function ruleOf(value: number | string = 'auto'): Rule {
  return typeof value === 'number' ? 'constant' : (STEP_RULES.find((name) => name === value) ?? 'formula')
}
/** Kept apart from the draft, so that a formula stays one whatever is typed into it. */
const rule = ref(ruleOf(step.value))

function choose(next: Rule = 'auto'): void {
  const alpha = Number((check.data.value?.step.alpha ?? 0.01).toPrecision(2))
  rule.value = next
  step.value = next === 'constant' ? alpha : next === 'formula' ? '0.1/sqrt(t+1)' : next === 'auto' ? undefined : next
}
</script>

<template>
  <SelectField
    :model-value="rule"
    label="Step rule"
    :options="optionsOf(RULES)"
    :hint="HINTS[rule]"
    :error="HINTS[rule] && error"
    @update:model-value="choose"
  />
  <NumberField
    v-if="rule === 'constant'"
    :model-value="Number(step)"
    label="Step size"
    symbol="\alpha"
    :error
    positive
    required
    @update:model-value="step = $event"
  />
  <TextField
    v-if="rule === 'formula'"
    :model-value="String(step)"
    label="Step formula"
    symbol="\alpha_t"
    hint="In t, from 0, and g, the subgradient’s norm."
    :error
    required
    @update:model-value="step = $event"
  />
</template>
