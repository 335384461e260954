<script setup lang="ts">
import { ChevronRight } from '@lucide/vue'
import { METHOD_KINDS, type MethodKind } from '@shared/experiment/schema'
import { METHODS } from '@shared/methods/table'
import { computed } from 'vue'
import SelectField from '../../../components/form/SelectField.vue'
import SymbolText from '../../../components/SymbolText.vue'
import { useEditor } from '../use-editor'
import { withMethod, type MethodSpec } from './method-edits'

const { field, faultAt, check, method } = useEditor()
const spec = field<MethodSpec>('method')
const restart = field<boolean>('method.restart')

const obstacles = computed(() => check.data.value?.method.obstacles ?? {})
const unfit = computed(() => METHOD_KINDS.filter((kind) => obstacles.value[kind]))
const options = computed(() =>
  METHOD_KINDS.map((value) => ({ value, label: METHODS[value].title, disabled: unfit.value.includes(value) })),
)

function choose(kind?: MethodKind): void {
  spec.value = withMethod(spec.value, kind!)
}
</script>

<template>
  <div class="stack tight">
    <div class="choice">
      <SelectField
        :model-value="method.kind"
        label="Method"
        hide-label
        :options
        :error="faultAt('method.kind')?.reason"
        @update:model-value="choose"
      />
      <label v-if="method.restarts" class="check" title="Restarts are often far quicker, but the bound needs none">
        <input type="checkbox" :checked="restart" @change="restart = !restart || undefined" />Restart
      </label>
    </div>
    <p class="muted small">{{ method.summary }}</p>
    <details v-if="unfit.length > 0" class="small">
      <summary class="muted">
        <ChevronRight :size="13" class="chevron" />Why
        {{ unfit.length > 1 ? `${unfit.length} methods do` : 'one method does' }} not fit this problem
      </summary>
      <ul class="plain-list">
        <li v-for="kind in unfit" :key="kind">
          <strong>{{ METHODS[kind].title }}</strong>: <SymbolText :text="obstacles[kind]!" />.
        </li>
      </ul>
    </details>
  </div>
</template>

<style scoped>
.choice {
  display: grid;
  grid-template-columns: minmax(0, 300px) auto;
  align-items: start;
  justify-content: start;
  gap: 16px;
}
.check {
  height: 34px;
}
summary {
  gap: 4px;
}
li {
  margin: 4px 0 0 17px;
  overflow-wrap: anywhere;
}
</style>
