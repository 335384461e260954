<script setup lang="ts">
import type { BoundName } from '@shared/experiment/bounds'
import { DEVICE_BOUND } from '@shared/device/statement'
import { THEOREMS } from '@shared/guarantees/table'
import { NButton } from 'naive-ui'
import { onMounted } from 'vue'
import { useRoute } from 'vue-router'
import PageFrame from '../../components/PageFrame.vue'
import PanelCard from '../../components/PanelCard.vue'
import SymbolText from '../../components/SymbolText.vue'
import FormulaLines from './FormulaLines.vue'
import TheoremCard from './TheoremCard.vue'

const SECTIONS: { title: string; names: BoundName[] }[] = [
  { title: 'Bounded', names: ['theorem1', 'theorem2'] },
  { title: 'Unbounded', names: ['theorem3', 'theorem4'] },
  { title: 'Saddle-point', names: ['proposition1', 'theorem5', 'theorem6'] },
  { title: 'Sharp bounds', names: ['sharp', 'sharpBest', 'anchored'] },
  { title: 'Smooth', names: ['smooth', 'contraction', 'descent', 'accelerated', 'extragradient'] },
  { title: 'Unbiased', names: ['unbiased'] },
]
const METHOD = [
  String.raw`\|\xi_t - l_t\| \le \delta_f, \quad \text{where } f(y) - f(x_t) \ge \langle l_t, y - x_t \rangle - \Delta \text{ for all } y`,
  String.raw`\|x_{t+1} - P_t(x_t - \alpha_t \xi_t)\| \le \delta_C, \quad t = 0, \dots, T - 1`,
]
const AVERAGES = [
  String.raw`A = \sum \alpha_t, \quad S = \sum \alpha_t^2, \quad \hat x = \frac{1}{A} \sum \alpha_t x_t, \quad
    \mathrm{mean} = \frac{1}{A} \sum \alpha_t f(x_t), \quad \mathrm{best} = \min_t f(x_t)`,
]
const FURTHER_METHODS = [
  {
    name: 'Both proximal methods',
    lines: [
      String.raw`\mathrm{prox}(v) = \operatorname{argmin}_{u \in C} \; h(u) + \frac{\|u - v\|^2}{2 \alpha}`,
      String.raw`\|\xi_t - \nabla s(y_t)\| \le \delta_f, \quad \|x_{t+1} - \mathrm{prox}(y_t - \alpha \xi_t)\| \le \delta_C`,
    ],
  },
  { name: 'Proximal', lines: [String.raw`y_t = x_t`] },
  {
    name: 'Accelerated',
    lines: [
      String.raw`y_0 = x_0, \quad y_t = x_t + \frac{\tau_t - 1}{\tau_{t+1}} (x_t - x_{t-1}), \quad \tau_1 = 1, \quad
        \tau_{t+1} = \frac{1 + \sqrt{1 + 4 \tau_t^2}}{2}`,
    ],
  },
  {
    name: 'Extragradient',
    lines: [
      String.raw`w_t = P(x_t - \alpha F(x_t)), \quad x_{t+1} = P(x_t - \alpha F(w_t)), \quad \text{both with both errors}`,
    ],
  },
]
const CERTIFICATE = [
  String.raw`\min_{z \in C} \frac{1}{A} \sum \alpha_t \bigl( f(x_t) - \Delta_t + \langle l_t, z - x_t \rangle \bigr)
    \le f^* \le f(\bar x), \quad \bar x \in C`,
]

const route = useRoute()
const scrollTo = (id: unknown): void => document.getElementById(String(id))?.scrollIntoView()
// Formulas are typeset just after mounting, and move everything below them.
onMounted(() => requestAnimationFrame(() => scrollTo(route.query.bound)))
</script>

<template>
  <PageFrame title="Theory" subtitle="Typeset from the code of each bound">
    <template #actions>
      <NButton v-for="{ title, names } in SECTIONS" :key="title" size="small" quaternary @click="scrollTo(names[0])">{{
        title
      }}</NButton>
      <NButton size="small" quaternary @click="scrollTo('device')">Integers</NButton>
    </template>
    <PanelCard
      title="The method"
      subtitle="Minimise a convex f over a closed convex set C, when neither part of a step is exact."
    >
      <div class="stack">
        <FormulaLines :lines="METHOD" class="indented" />
        <SymbolText
          text="Each step follows a subgradient that is wrong by up to δ_f, and returns to within δ_C of where the retraction P_t, such as the projection, would take it. Iterates may lie just outside the set, so a gap can be negative. In a game x descends and y ascends at once, each with errors of its own. The sharp, contraction, descent and accelerated bounds charge each step its own errors, and the others charge every step the largest."
        />
        <FormulaLines :lines="AVERAGES" class="indented" />
        <p class="muted small">
          The numbered statements are from A. J. Zaslavski,
          <cite>Subgradient Projection Algorithm with Computational Errors</cite> (talk, 2021). The repairs concern that
          text. They, the sharp bounds and the certificate are Subgrad’s own.
        </p>
      </div>
    </PanelCard>
    <template v-for="name in SECTIONS.flatMap(({ names }) => names)" :key="name">
      <PanelCard
        v-if="name === 'smooth'"
        title="The methods for smooth problems"
        subtitle="The objective is split into a smooth part s and a part h with an exact proximal map."
      >
        <div class="stack">
          <template v-for="method in FURTHER_METHODS" :key="method.name">
            <h3>{{ method.name }}</h3>
            <FormulaLines :lines="method.lines" class="indented" />
          </template>
          <p class="muted small">
            The accelerated method is Beck and Teboulle’s (2009), after Nesterov (1983), and its bound follows Schmidt,
            Le Roux and Bach (2011). The extragradient method is Korpelevich’s (1976), and its bound follows Nemirovski
            (2004).
          </p>
        </div>
      </PanelCard>
      <TheoremCard :id="name" :title="THEOREMS[name].title" :theorem="THEOREMS[name]" class="target" />
      <TheoremCard
        v-if="THEOREMS[name].inGame"
        :title="`${THEOREMS[name].title}, for a run of a game`"
        :theorem="THEOREMS[name].inGame"
      />
    </template>
    <TheoremCard id="device" :title="DEVICE_BOUND.title" :theorem="DEVICE_BOUND" class="target" />
    <PanelCard title="The certificate" subtitle="Every step yields a plane below f, and so does their average.">
      <div class="stack">
        <FormulaLines :lines="CERTIFICATE" class="indented" />
        <p>
          On a bounded set this interval needs no constant and no other solver. On an unbounded one the minimum is taken
          within the distance R of the start.
        </p>
      </div>
    </PanelCard>
  </PageFrame>
</template>

<style scoped>
.indented {
  padding-left: 52px;
}
.target {
  scroll-margin-top: 16px;
}
</style>
