<script setup lang="ts">
import type { CheckReport } from '@shared/experiment/reports'
import { BOUND_NAMES, type BoundName } from '@shared/experiment/bounds'
import { describeStep } from '@shared/report/figures/facts'
import { isCertain } from '@shared/guarantees/table'
import { caveatOf, quantityOf, standingOf, type Standing } from '@shared/evidence/standing'
import { countOf, formatBound } from '@shared/base/text'
import { least } from 'd3-array'
import { computed } from 'vue'
import StandingTag from '../../../components/StandingTag.vue'
import TermShares from '../../../components/TermShares.vue'

const { report } = defineProps<{ report: CheckReport }>()

const standing = (name: BoundName): Standing => standingOf(report.bounds[name]!, report.constants, report.estimated)

/** The guarantee; failing that, the least bound that lacks nothing but proved errors. */
const leading = computed(() => {
  const estimates = BOUND_NAMES.filter(
    (name) => report.bounds[name] && isCertain(name) && standing(name).kind === 'estimated',
  )
  const name = report.guarantee?.bound ?? least(estimates, (each) => report.bounds[each]!.value!)
  const bound = name && report.bounds[name]
  return bound && { name, bound, standing: standing(name), caveat: caveatOf(bound, report.constants) }
})
</script>

<template>
  <div v-if="leading" class="stack tight" data-testid="guarantee">
    <div class="row">
      <strong class="value number" :class="{ caution: leading.standing.kind !== 'proved' }">
        {{ leading.bound.applies ? '≤' : '≈' }} {{ formatBound(leading.bound.value, 'up', 3) }}
      </strong>
      <StandingTag :standing="leading.standing" />
    </div>
    <p class="small">
      For {{ quantityOf(leading.name, report.setting) }}, after {{ countOf(report.iterations, 'iteration') }} at step
      {{ describeStep(report.step) }}.
      <span v-if="!leading.bound.applies" class="caution"
        >This is no guarantee: it is estimated from a short pilot run.</span
      >
      <span v-else-if="leading.caveat" class="caution">It is a guarantee only {{ leading.caveat }}.</span>
    </p>
    <TermShares :terms="leading.bound.terms!" />
  </div>
  <div v-else data-testid="guarantee">
    <strong class="value muted">No guarantee in advance</strong>
    <p v-if="Object.keys(report.bounds).length === 0" class="small">
      This method has no bound. Its run ends with a certificate, like any other.
    </p>
    <p v-else class="small">Open a bound below to see what it needs. The run itself may still prove one.</p>
  </div>
</template>

<style scoped>
.value {
  font-size: 24px;
  letter-spacing: -0.02em;
  line-height: 1.2;
}
</style>
