<script setup lang="ts">
import { Download } from '@lucide/vue'
import { countOf } from '@shared/base/text'
import { costsOf, describeLeaving, findingsOf } from '@shared/device/findings'
import type { GeneratedCode } from '@shared/experiment/device'
import { deviceGapFigure } from '@shared/report/figures/device-figures'
import { NButton } from 'naive-ui'
import { computed } from 'vue'
import { download } from '../../api/download'
import FigureChart from '../../charts/FigureChart.vue'
import FactTable from '../../components/FactTable.vue'
import FoldingCard from '../../components/FoldingCard.vue'
import PanelCard from '../../components/PanelCard.vue'
import WarningList from '../../components/WarningList.vue'
import { useAction } from '../../composables/use-action'
import ClosedLoopCard from './ClosedLoopCard.vue'

const { code } = defineProps<{ code: GeneratedCode; isStale: boolean }>()

const costs = computed(() => costsOf(code).map(([label, text]) => ({ label, text })))
/** The closed loop's own warning stands beside its charts. */
const warnings = computed(() => {
  const leaves = code.closedLoop?.leaves
  return code.warnings.filter((warning) => !leaves || warning !== describeLeaving(leaves))
})
const figure = computed(() => deviceGapFigure(code))
const save = useAction(async () => {
  const { strToU8, zipSync } = await import('fflate')
  const entries = Object.entries(code.files).map(([name, text]) => [name, strToU8(text)])
  download(`${code.name}.zip`, zipSync(Object.fromEntries(entries)).slice(), 'application/zip')
})
</script>

<template>
  <PanelCard
    :title="`A solver in ${code.bits}-bit integers`"
    :subtitle="`C99 for ${countOf(code.solution.names.length, 'variable')}, with no floats and no heap. It comes with a test program and a page that says what is proved.`"
  >
    <template #actions>
      <NButton type="primary" :disabled="isStale" :loading="save.busy" @click="save.run">
        <template #icon><Download :size="15" /></template>Save the code
      </NButton>
    </template>
    <div class="figures">
      <table class="table bare" aria-label="Guarantee">
        <thead>
          <tr>
            <th scope="col">At most</th>
            <th scope="col"><RouterLink to="/theory?bound=device">Proved</RouterLink> for the whole range</th>
            <th scope="col">Tried on {{ countOf(code.tried.samples, 'value') }}</th>
          </tr>
        </thead>
        <tbody>
          <tr v-for="[label, proved, tried] in findingsOf(code)" :key="label">
            <th scope="row" class="muted">{{ label }}</th>
            <td>
              <strong>{{ proved }}</strong>
            </td>
            <td>{{ tried }}</td>
          </tr>
        </tbody>
      </table>
      <FactTable label="Cost" :facts="costs" />
    </div>
  </PanelCard>
  <WarningList :warnings />
  <PanelCard><FigureChart :figure /></PanelCard>
  <ClosedLoopCard v-if="code.closedLoop" :loop="code.closedLoop" />
  <FoldingCard :title="`${code.name}.h`" subtitle="The interface, the units and the guarantee.">
    <pre class="padded" tabindex="0"><code>{{ code.files[`${code.name}.h`] }}</code></pre>
  </FoldingCard>
</template>

<style scoped>
.figures {
  display: grid;
  grid-template-columns: minmax(0, 3fr) minmax(0, 2fr);
  align-items: start;
  gap: 32px;
}
pre {
  margin: 0;
  overflow: auto;
}
</style>
