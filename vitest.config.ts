import { globSync, readFileSync } from 'node:fs'
import { defineConfig } from 'vitest/config'
import { alias, sourcePlugins } from './scripts/vite-shared.ts'

const ALL = 'test/**/*.test.ts'
const root = import.meta.dirname

/** Loading the source takes longer than most files' tests, so they share it. One that replaces a module cannot. */
const mocking = globSync(ALL, { cwd: root })
  .filter((file) => readFileSync(`${root}/${file}`, 'utf8').includes('vi.mock('))
  .map((file) => file.replaceAll('\\', '/'))

export default defineConfig({
  plugins: sourcePlugins(),
  resolve: { alias },
  test: {
    testTimeout: 120_000,
    hookTimeout: 120_000,
    projects: [
      { extends: true, test: { name: 'unit', include: [ALL], exclude: mocking, isolate: false } },
      { extends: true, test: { name: 'isolated', include: mocking } },
    ],
  },
})
