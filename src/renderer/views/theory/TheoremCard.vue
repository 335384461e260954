<script setup lang="ts">
import { ChevronRight } from '@lucide/vue'
import { RISK } from '@shared/guarantees/keys'
import type { Theorem } from '@shared/guarantees/theorem'
import { describeProbability } from '@shared/guarantees/words'
import { computed } from 'vue'
import MathText from '../../components/MathText.vue'
import NoticeBox from '../../components/NoticeBox.vue'
import PanelCard from '../../components/PanelCard.vue'
import SymbolText from '../../components/SymbolText.vue'
import ToneTag from '../../components/ToneTag.vue'
import FormulaLines from './FormulaLines.vue'

type Statement = Pick<Theorem, 'summary' | 'latex' | 'keys' | 'printed'>

const { theorem } = defineProps<{ title: string; theorem: Statement }>()

const linesOf = ({ latex }: Statement): string[] => [...latex.hypotheses, ...latex.conclusions]
const misprinted = computed(() =>
  theorem.printed ? linesOf(theorem.printed).filter((line) => !linesOf(theorem).includes(line)) : [],
)
</script>

<template>
  <PanelCard :title :subtitle="theorem.summary">
    <template v-if="theorem.printed" #actions><ToneTag tone="accent">Repaired</ToneTag></template>
    <template v-else-if="theorem.keys.includes(RISK)" #actions
      ><ToneTag tone="accent">With {{ describeProbability(RISK.default) }}, at the default risk</ToneTag></template
    >
    <div class="stack">
      <div class="statement">
        <span class="muted small">If</span>
        <FormulaLines :lines="theorem.latex.hypotheses" />
      </div>
      <div class="statement conclusion">
        <span class="muted small">then</span>
        <FormulaLines :lines="theorem.latex.conclusions" />
      </div>
      <NoticeBox v-if="theorem.printed" tone="warning">
        <div class="stack tight">
          <strong>As printed, the statement is false. It has:</strong>
          <FormulaLines :lines="misprinted" />
          <SymbolText :text="theorem.printed.flaw" />
        </div>
      </NoticeBox>
      <details class="small">
        <summary class="muted"><ChevronRight :size="14" class="chevron" />Symbols</summary>
        <table class="table">
          <tbody>
            <tr v-for="{ name, latex, meaning } in theorem.keys" :key="name">
              <th scope="row"><MathText :latex /></th>
              <td><SymbolText :text="meaning" /></td>
            </tr>
          </tbody>
        </table>
      </details>
    </div>
  </PanelCard>
</template>

<style scoped>
.statement {
  display: grid;
  grid-template-columns: 40px minmax(0, 1fr);
  align-items: baseline;
  padding-inline: 12px;
}
.conclusion {
  padding-block: 12px;
  border-radius: var(--radius);
  background: var(--page);
}
.table th {
  width: 70px;
  padding-left: 22px;
}
</style>
