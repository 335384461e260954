import { usePreferredDark } from '@vueuse/core'
import { darkTheme } from 'naive-ui'
import { computed, ref, watchEffect } from 'vue'
import { call } from '../api/client'
import { applyPalette, PALETTES } from '../theme/palette'
import { widgetOverrides } from '../theme/widgets'

export type ThemeChoice = 'system' | 'light' | 'dark'

const systemIsDark = usePreferredDark()

export const themeChoice = ref<ThemeChoice>('system')
const isDark = computed(() => (themeChoice.value === 'system' ? systemIsDark.value : themeChoice.value === 'dark'))
export const themeName = computed(() => (isDark.value ? 'dark' : 'light'))
const palette = computed(() => PALETTES[themeName.value])
export const widgetTheme = computed(() => ({
  theme: isDark.value ? darkTheme : null,
  themeOverrides: widgetOverrides(palette.value),
}))

watchEffect(() => {
  applyPalette(palette.value, document.documentElement)
  document.documentElement.style.colorScheme = themeName.value
})

export async function chooseTheme(choice: ThemeChoice): Promise<void> {
  themeChoice.value = choice
  await call('setPreference', { key: 'theme', value: choice })
}

export async function restoreTheme(): Promise<void> {
  const saved = await call('getPreference', { key: 'theme' })
  if (saved === 'light' || saved === 'dark') themeChoice.value = saved
}
