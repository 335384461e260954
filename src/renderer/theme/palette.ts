/** Each text colour has a contrast of at least 4.5 on every surface of its theme, and on its own soft tint. */
const light = {
  page: '#f5f6f8',
  surface: '#ffffff',
  sunken: '#eff1f5',
  border: '#dfe3ea',
  borderStrong: '#b6bdc9',
  text: '#1b2230',
  muted: '#576173',
  accent: '#2a5db0',
  accentHover: '#214c93',
  accentSoft: '#e8effb',
  onAccent: '#ffffff',
  good: '#17693f',
  goodSoft: '#e5f4eb',
  warning: '#835200',
  warningSoft: '#fcf2dc',
  danger: '#b0281e',
  dangerSoft: '#fceae8',
  syntaxFunction: '#7340ab',
  syntaxNumber: '#0b6b6b',
}

export type Palette = typeof light

const dark: Palette = {
  page: '#13161c',
  surface: '#1b1f27',
  sunken: '#242933',
  border: '#2f3542',
  borderStrong: '#525b6d',
  text: '#e5e8ee',
  muted: '#a2abbb',
  accent: '#8ab2f5',
  accentHover: '#a9c6f8',
  accentSoft: '#202e48',
  onAccent: '#0f1725',
  good: '#73cf9c',
  goodSoft: '#182f25',
  warning: '#e8bc68',
  warningSoft: '#342a16',
  danger: '#f4948b',
  dangerSoft: '#3a1f1f',
  syntaxFunction: '#c8a6f3',
  syntaxNumber: '#6fd0c8',
}

export const PALETTES = { light, dark }

/** Publishes a palette to the style sheets: `accentSoft` becomes `--accent-soft`. */
export function applyPalette(palette: Palette, root: HTMLElement): void {
  for (const [name, colour] of Object.entries(palette)) {
    root.style.setProperty(`--${name.replace(/[A-Z]/g, (letter) => `-${letter.toLowerCase()}`)}`, colour)
  }
}
