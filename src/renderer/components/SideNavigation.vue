<script setup lang="ts">
import {
  BookOpen,
  ChartSpline,
  Cpu,
  FileSearch,
  Grid3x3,
  History,
  House,
  SlidersHorizontal,
  SquareFunction,
} from '@lucide/vue'
import { useRoute } from 'vue-router'
import logo from '../logo.svg'
import ActiveRuns from './ActiveRuns.vue'
import ThemeSwitch from './ThemeSwitch.vue'

const LINKS = [
  { to: '/', label: 'Start', icon: House },
  { to: '/editor', label: 'Editor', icon: SquareFunction },
  { to: '/history', label: 'History', icon: History },
  { to: '/compare', label: 'Compare', icon: ChartSpline },
  { to: '/bounds', label: 'Bounds and planner', icon: SlidersHorizontal },
  { to: '/device', label: 'Device', icon: Cpu },
  { to: '/sweeps', label: 'Sweeps', icon: Grid3x3 },
  { to: '/audit', label: 'Audit', icon: FileSearch },
  { to: '/theory', label: 'Theory', icon: BookOpen },
]

const route = useRoute()

function isCurrent(to: string): boolean {
  const section = `/${route.path.split('/')[1]}`
  return to === (section === '/runs' ? '/history' : section)
}
</script>

<template>
  <nav aria-label="Main">
    <div class="brand"><img :src="logo" alt="" width="26" height="26" /><span class="word">Subgrad</span></div>
    <ul class="plain-list">
      <li v-for="{ to, label, icon } in LINKS" :key="to">
        <RouterLink :to="to" :title="label" :aria-label="label" :aria-current="isCurrent(to) ? 'page' : undefined">
          <component :is="icon" :size="17" /><span class="word">{{ label }}</span>
        </RouterLink>
      </li>
    </ul>
    <ActiveRuns class="runs" />
    <ThemeSwitch class="theme" />
  </nav>
</template>

<style scoped>
nav {
  display: flex;
  flex-direction: column;
  gap: 12px;
  width: 200px;
  padding: 0 10px 12px;
  overflow-y: auto;
  border-right: 1px solid var(--border);
  background: var(--surface);
}
.brand {
  display: flex;
  align-items: center;
  gap: 9px;
  padding: 19px 6px 6px;
  font-size: 16px;
  font-weight: 650;
  letter-spacing: -0.01em;
}
li > a {
  display: flex;
  align-items: center;
  gap: 9px;
  margin-bottom: 2px;
  padding: 7px 9px;
  border-radius: var(--radius);
  color: var(--muted);
  font-size: 13.5px;
  font-weight: 500;
  text-decoration: none;
  white-space: nowrap;
}
li > a:hover {
  background: var(--sunken);
  color: var(--text);
}
li > a[aria-current] {
  background: var(--accent-soft);
  color: var(--accent);
}
.theme {
  margin-top: auto;
}
@media (width < 1140px) {
  nav {
    width: 64px;
    padding-inline: 6px;
  }
  .brand,
  li > a {
    justify-content: center;
  }
  nav .word,
  nav .runs {
    display: none;
  }
  nav .theme {
    flex-direction: column;
  }
  .theme :deep(label) {
    padding-inline: 0;
  }
}
</style>
