<script setup lang="ts">
import { notifyError } from '../composables/notify'
import { chooseTheme, themeChoice, type ThemeChoice } from '../composables/use-theme'
import { optionsOf } from '../labels'
import SegmentedControl from './form/SegmentedControl.vue'

const THEMES = optionsOf<ThemeChoice>({ light: 'Light', dark: 'Dark', system: 'Auto' })
</script>

<template>
  <SegmentedControl
    :model-value="themeChoice"
    label="Theme"
    :options="THEMES"
    @update:model-value="chooseTheme($event).catch(notifyError)"
  />
</template>
