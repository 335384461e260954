<script setup lang="ts">
import type { Constant, Constants, Setting } from '@shared/experiment/result'
import type { ConstantName } from '@shared/experiment/schema'
import { formatBound } from '@shared/base/text'
import { CONSTANT_LABELS, constantMeaning, LISTED_CONSTANTS } from '@shared/report/constant-labels'
import { computed } from 'vue'
import MathText from './MathText.vue'
import ToneTag, { type Tone } from './ToneTag.vue'

const SOURCES: Record<Constant['source'], { tone: Tone; title: string }> = {
  derived: { tone: 'neutral', title: 'A proved upper bound' },
  asserted: { tone: 'warning', title: 'Your own value: bounds that use it hold only if it is true' },
  reference: { tone: 'accent', title: "Taken from the reference solver's solution" },
}

const props = defineProps<{
  constants: Constants
  setting: Setting
  /** Constants that could not be derived, each with the reason. */
  missing?: Partial<Record<ConstantName, string>>
}>()

const rows = computed(() =>
  LISTED_CONSTANTS.map((name) => ({ name, constant: props.constants[name], reason: props.missing?.[name] })).filter(
    ({ constant, reason }) => constant ?? reason,
  ),
)
</script>

<template>
  <table class="table bare" aria-label="Constants">
    <tbody>
      <tr v-for="{ name, constant, reason } in rows" :key="name" :data-constant="name">
        <th scope="row" class="small">
          {{ constantMeaning(name, setting) }}&nbsp;<MathText :latex="CONSTANT_LABELS[name].latex" />
          <p v-if="!constant" class="muted small">{{ reason }}</p>
        </th>
        <td class="number">{{ constant ? formatBound(constant.value, 'up') : '' }}</td>
        <td class="number">
          <ToneTag v-if="constant" v-bind="SOURCES[constant.source]">{{ constant.source }}</ToneTag>
          <ToneTag v-else tone="danger">unknown</ToneTag>
        </td>
      </tr>
    </tbody>
  </table>
</template>

<style scoped>
.table th,
.table td {
  padding-inline: 0 8px;
}
.table td:last-child {
  width: 1%;
}
</style>
