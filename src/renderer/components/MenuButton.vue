<script setup lang="ts">
import { ChevronDown } from '@lucide/vue'
import { NButton, NDropdown, type ButtonProps } from 'naive-ui'
import { computed, ref, type Component } from 'vue'
import { notifyError } from '../composables/notify'
import IconButton from './IconButton.vue'

export interface MenuItem {
  label: string
  action: () => unknown
  disabled?: boolean
}

const props = defineProps<{ label: string; items: MenuItem[]; size?: ButtonProps['size']; icon?: Component }>()
const isOpen = ref(false)
const options = computed(() => props.items.map(({ label, disabled }, key) => ({ key, label, disabled })))

async function choose(index: number): Promise<void> {
  try {
    await props.items[index].action()
  } catch (thrown) {
    notifyError(thrown)
  }
}
</script>

<template>
  <NDropdown
    v-model:show="isOpen"
    trigger="click"
    placement="bottom-end"
    :options
    :menu-props="() => ({ role: 'menu', 'aria-label': label })"
    :node-props="() => ({ role: 'menuitem' })"
    @select="choose"
  >
    <IconButton v-if="icon" :label :icon aria-haspopup="menu" :aria-expanded="isOpen" />
    <NButton v-else :size icon-placement="right" aria-haspopup="menu" :aria-expanded="isOpen">
      {{ label }}<template #icon><ChevronDown :size="15" /></template>
    </NButton>
  </NDropdown>
</template>
