import vue from '@vitejs/plugin-vue'
import { defineConfig, type MainViteConfig, type RendererViteConfig } from 'electron-vite'
import { alias, sourcePlugins } from './scripts/vite-shared.ts'

const entries = {
  desktop: 'src/main/desktop.ts',
  cli: 'src/main/cli/main.ts',
  index: 'src/main/package/index.ts',
  'run-worker': 'src/main/runs/run-worker.ts',
  'sum-worker': 'src/main/runs/sum-worker.ts',
  'solver-worker': 'src/main/reference/solver-worker.ts',
}

/** The first build spends most of its time on the kernels, which is no fault to warn of. */
const checks = { pluginTimings: false }

// Packages in `dependencies` stay outside: they load files of their own or, like fflate, declare a `require` that
// clashes with the bundler's. All others are bundled, which starts faster.
const main: MainViteConfig = {
  plugins: sourcePlugins(),
  resolve: { alias },
  build: {
    rolldownOptions: {
      input: entries,
      preserveEntrySignatures: 'exports-only',
      checks,
      // Chunks lie beside the entries, since paths.ts finds the build from its own place.
      output: { chunkFileNames: '[name]-[hash].js' },
    },
  },
}

export const renderer: RendererViteConfig = {
  base: './',
  plugins: [vue(), ...sourcePlugins()],
  resolve: { alias },
  build: { minify: true, chunkSizeWarningLimit: 2000, rolldownOptions: { checks } },
}

/** `--mode cli` leaves the page out, for a quick build of the command line and the workers. */
export default defineConfig(({ mode }) => (mode === 'cli' ? { main } : { main, renderer }))
