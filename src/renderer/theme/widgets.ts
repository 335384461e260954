import type { GlobalThemeOverrides } from 'naive-ui'
import type { Palette } from './palette'

const colourStates = (name: string, colour: string, hover = colour): Record<string, string> => ({
  [`${name}Color`]: colour,
  [`${name}ColorHover`]: hover,
  [`${name}ColorPressed`]: hover,
  [`${name}ColorSuppl`]: colour,
})

/** Naive UI mixes colours in script, so it needs their values and not the CSS variables. */
export function widgetOverrides(palette: Palette): GlobalThemeOverrides {
  return {
    common: {
      ...colourStates('primary', palette.accent, palette.accentHover),
      ...colourStates('info', palette.accent, palette.accentHover),
      ...colourStates('success', palette.good),
      ...colourStates('warning', palette.warning),
      ...colourStates('error', palette.danger),
      fontFamily: 'var(--font)',
      fontFamilyMono: 'var(--font-mono)',
      fontWeightStrong: '600',
      lineHeight: '1.5',
      borderRadius: '7px',
      fontSizeSmall: '13px',
      heightMedium: '34px',
      bodyColor: palette.page,
      cardColor: palette.surface,
      modalColor: palette.surface,
      popoverColor: palette.surface,
      inputColor: palette.surface,
      hoverColor: palette.sunken,
      borderColor: palette.borderStrong,
      dividerColor: palette.border,
      textColor1: palette.text,
      textColor2: palette.text,
      textColor3: palette.muted,
      placeholderColor: palette.muted,
    },
    Button: { fontWeight: '500', textColorPrimary: palette.onAccent },
    Card: { borderRadius: '12px' },
  }
}
