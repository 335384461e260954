import type { RouteRecordRaw } from 'vue-router'

export const ROUTES: RouteRecordRaw[] = [
  { path: '/', component: () => import('./views/start/StartView.vue') },
  { path: '/editor', component: () => import('./views/editor/EditorView.vue') },
  { path: '/history', component: () => import('./views/history/HistoryView.vue') },
  { path: '/runs/:id', component: () => import('./views/run/RunView.vue'), props: true },
  { path: '/compare', component: () => import('./views/compare/CompareView.vue') },
  { path: '/bounds', component: () => import('./views/bounds/BoundsView.vue') },
  { path: '/device', component: () => import('./views/device/DeviceView.vue') },
  { path: '/sweeps', component: () => import('./views/sweeps/SweepsView.vue') },
  { path: '/sweeps/:id', component: () => import('./views/sweeps/SweepView.vue'), props: true },
  { path: '/audit', component: () => import('./views/audit/AuditView.vue') },
  { path: '/theory', component: () => import('./views/theory/TheoryView.vue') },
  { path: '/:unknown(.*)*', redirect: '/' },
]
