import '@fontsource-variable/inter/wght.css'
import 'katex/dist/katex.min.css'
import './theme/base.css'
import './theme/controls.css'
import { createPinia } from 'pinia'
import { createApp } from 'vue'
import { pinLibrary } from './api/client'
import App from './App.vue'
import { restoreTheme } from './composables/use-theme'
import { router } from './router'
import { ROUTES } from './routes'
import { useDraftStore } from './stores/draft'

for (const route of ROUTES) router.addRoute(route)
const app = createApp(App).use(createPinia()).use(router)

// Without its preferences the page still opens, and each view reports what is wrong with the server.
void Promise.allSettled([pinLibrary()])
  .then(() => Promise.allSettled([restoreTheme(), useDraftStore().restore()]))
  .then(() => app.mount('#app'))
