<script setup lang="ts">
import { ChevronLeft, ChevronRight } from '@lucide/vue'
import { formatCount } from '@shared/base/text'
import IconButton from '../../components/IconButton.vue'
import type { Pages } from './use-pages'

defineProps<{ pages: Pages<unknown> }>()
</script>

<template>
  <div v-if="pages.isLong" class="pager small muted">
    <label v-if="pages.canHide" class="check">
      <input type="checkbox" :checked="pages.isHiding" @change="pages.toggleHiding" /><slot />
    </label>
    <span class="push number" aria-live="polite">
      {{ formatCount(Math.min(pages.first + 1, pages.count)) }}–{{ formatCount(pages.first + pages.rows.length) }} of
      {{ formatCount(pages.count) }}
    </span>
    <IconButton label="Previous rows" :icon="ChevronLeft" :disabled="pages.first === 0" @click="pages.turn(-1)" />
    <IconButton
      label="Next rows"
      :icon="ChevronRight"
      :disabled="pages.first + pages.rows.length >= pages.count"
      @click="pages.turn(1)"
    />
  </div>
</template>

<style scoped>
.pager {
  display: flex;
  align-items: center;
  margin: -4px -6px -6px 0;
  white-space: nowrap;
}
span {
  padding-inline: 4px;
}
</style>
