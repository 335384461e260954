import vue from '@vitejs/plugin-vue'
import { defineConfig, type MainViteConfig, type RendererViteConfig } from 'electron-vite'
import { build, type Plugin } from 'vite'
import manifest from './package.json' with { type: 'json' }
import { alias, sourcePlugins } from './scripts/vite-shared.ts'

const entries = {
  desktop: 'src/main/desktop.ts',
  cli: 'src/main/cli/main.ts',
  index: 'src/main/package/index.ts',
  'sum-worker': 'src/main/runs/sum-worker.ts',
}

/** The first build spends most of its time on the kernels, which is no fault to warn of. */
const checks = { pluginTimings: false }

/** Chunks lie beside the entries, since paths.ts finds the build from its own place. */
const output = { chunkFileNames: '[name]-[hash].js', comments: { legal: true, annotation: false, jsdoc: false } }

/**
 * Nearly every command waits for this worker to load. Built with the other entries it would share some thirty small
 * chunks with them, and Node takes longer to find each of those than to read one large file.
 */
const runWorker = (): Plugin => ({
  name: 'run-worker',
  async writeBundle({ dir }) {
    await build({
      configFile: false,
      logLevel: 'warn',
      plugins: sourcePlugins(),
      // The package's usual entry wraps a CommonJS file, from which no unused code can be left out.
      resolve: { alias: { ...alias, 'ml-matrix': `${import.meta.dirname}/node_modules/ml-matrix/src/index.js` } },
      ssr: { noExternal: true, external: Object.keys(manifest.dependencies) },
      build: {
        ssr: 'src/main/runs/run-worker.ts',
        outDir: dir,
        emptyOutDir: false,
        license: { fileName: 'licences.md' },
        rolldownOptions: { checks, output: { ...output, entryFileNames: '[name].js' } },
      },
    })
  },
})

// Packages in `dependencies` stay outside: they load files of their own or, like fflate, declare a `require` that
// clashes with the bundler's. All others are bundled, which starts faster.
const main: MainViteConfig = {
  plugins: [...sourcePlugins(), runWorker()],
  resolve: { alias },
  build: { rolldownOptions: { input: entries, preserveEntrySignatures: 'exports-only', checks, output } },
}

export const renderer: RendererViteConfig = {
  base: './',
  plugins: [vue(), ...sourcePlugins()],
  resolve: { alias },
  build: { minify: true, chunkSizeWarningLimit: 2000, rolldownOptions: { checks } },
}

/** `--mode cli` leaves the page out, for a quick build of the command line and the workers. */
export default defineConfig(({ mode }) => (mode === 'cli' ? { main } : { main, renderer }))
