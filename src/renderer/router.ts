import { createRouter, createWebHashHistory } from 'vue-router'

/** `main.ts` adds the routes, so that a store can navigate without importing every view. */
export const router = createRouter({ history: createWebHashHistory(), routes: [] })
