import { join } from 'node:path'
import vue from '@vitejs/plugin-vue'
import { defineConfig, type MainViteConfig, type RendererViteConfig } from 'electron-vite'
import { build, type Plugin } from 'vite'
import manifest from './package.json' with { type: 'json' }
import { root, run } from './scripts/tools.ts'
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

/** No module of the mathematics does anything by being loaded, so one whose exports are not used is left out. */
const treeshake = { moduleSideEffects: [{ test: /src.shared./, sideEffects: false }] }

/** The usual entries of these packages are CommonJS files, from which no unused code can be left out. */
const asModules = {
  'ml-matrix': join(root, 'node_modules/ml-matrix/src/index.js'),
  'jsonc-parser': join(root, 'node_modules/jsonc-parser/lib/esm/main.js'),
}

/**
 * Nearly every command waits for the worker's code. So it is built apart from the other entries, with which it would
 * share some thirty small chunks, as one script that is then compiled to bytecode.
 */
const serveTasks = (): Plugin => ({
  name: 'serve-tasks',
  async writeBundle({ dir }) {
    await build({
      configFile: false,
      logLevel: 'warn',
      plugins: sourcePlugins(),
      resolve: { alias: { ...alias, ...asModules } },
      ssr: { noExternal: true, external: Object.keys(manifest.dependencies).filter((name) => !(name in asModules)) },
      build: {
        ssr: true,
        outDir: dir,
        emptyOutDir: false,
        license: { fileName: 'licences.md' },
        rolldownOptions: {
          input: ['src/main/runs/run-worker.ts', 'src/main/runs/serve-tasks.ts'],
          checks,
          output: {
            ...output,
            format: 'cjs',
            strict: true,
            dynamicImportInCjs: false,
            entryFileNames: '[name].cjs',
            chunkFileNames: '[name]-[hash].cjs',
          },
        },
      },
    })
    if (!run(process.execPath, ['scripts/bytecode.ts', join(dir!, 'serve-tasks.cjs')]))
      throw new Error('The worker does not compile to bytecode.')
  },
})

// Packages in `dependencies` stay outside: they load files of their own or, like fflate, declare a `require` that
// clashes with the bundler's. All others are bundled, which starts faster.
const main: MainViteConfig = {
  plugins: [...sourcePlugins(), serveTasks()],
  resolve: { alias },
  build: { rolldownOptions: { input: entries, preserveEntrySignatures: 'exports-only', checks, output, treeshake } },
}

export const renderer: RendererViteConfig = {
  base: './',
  plugins: [vue(), ...sourcePlugins()],
  resolve: { alias },
  build: { minify: true, chunkSizeWarningLimit: 2000, rolldownOptions: { checks } },
}

/** `--mode cli` leaves the page out, for a quick build of the command line and the workers. */
export default defineConfig(({ mode }) => (mode === 'cli' ? { main } : { main, renderer }))
