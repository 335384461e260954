<script setup lang="ts">
import { capitalise } from '@shared/base/text'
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
  level: 'Moving level',
  adaptive: 'Adaptive',
  anchored: 'Anchored',
  constant: 'A constant',
  formula: 'A formula',
}
type Rule = keyof typeof RULES

const HINTS: Partial<Record<Rule, string>> = {
  theorem: 'Inside its hypotheses.',
  polyak: 'Needs the optimum.',
  level: 'Polyak’s, toward a level that it finds itself.',
  adaptive: 'AdaGrad-norm.',
  anchored: 'Best for this very problem.',
}

const NOT_IN_GAMES: Rule[] = ['polyak', 'level', 'anchored']

const { field, faultAt, check, method, isGame } = useEditor()
const step = field<number | string>('method.step')
const target = field<number>('method.target')
const error = computed(() => faultAt('method.step')?.reason)

function ruleOf(value: number | string = target.value === undefined ? 'auto' : 'polyak'): Rule {
  return typeof value === 'number' ? 'constant' : (STEP_RULES.find((name) => name === value) ?? 'formula')
}
/** Kept apart from the draft, so that a formula stays one whatever is typed into it. */
const rule = ref(ruleOf(step.value))

const policy = computed(() => method.value.steps)
const hint = computed(() => (rule.value === 'auto' ? `${capitalise(policy.value.autoMeans)}.` : HINTS[rule.value]))
function suits(name: Rule): boolean {
  if (name === 'constant') return true
  if (name === 'formula') return !policy.value.searchesLine && !method.value.usesSmoothness
  return policy.value.rules.includes(name) && !(isGame.value && NOT_IN_GAMES.includes(name))
}
const options = computed(() => optionsOf(RULES).filter(({ value }) => value === rule.value || suits(value)))

function choose(next: Rule = 'auto'): void {
  const alpha = Number((check.data.value?.step.alpha ?? 0.01).toPrecision(2))
  rule.value = next
  target.value = undefined
  step.value = next === 'constant' ? alpha : next === 'formula' ? '0.1/sqrt(t+1)' : next === 'auto' ? undefined : next
}

function aimAt(value?: number): void {
  step.value = 'polyak'
  target.value = value
}
</script>

<template>
  <SelectField
    :model-value="rule"
    label="Step rule"
    :options
    :hint
    :error="hint && error"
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
  <NumberField
    v-if="rule === 'polyak'"
    :model-value="target"
    label="Target"
    placeholder="the reference"
    hint="Your guess of the optimum."
    :error="faultAt('method.target')?.reason"
    @update:model-value="aimAt"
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
