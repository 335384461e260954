import { globSync, readFileSync } from 'node:fs'
import { availableParallelism } from 'node:os'
import { defineConfig } from 'vitest/config'
import { alias, sourcePlugins } from './scripts/vite-shared.ts'

const ALL = 'test/**/*.test.ts'
const root = import.meta.dirname

/** Loading the source takes longer than most files' tests, so they share it. One that replaces a module cannot. */
const mocking = globSync(ALL, { cwd: root })
  .filter((file) => readFileSync(`${root}/${file}`, 'utf8').includes('vi.mock('))
  .map((file) => file.replaceAll('\\', '/'))

/** What `npm run test:quick` leaves out: whole commands and servers, and the long searches for counterexamples. */
const SLOW = [
  'test/*.test.ts',
  'test/main/*.test.ts',
  'test/main/{api,cli,runs,services}/**',
  'test/main/library/{processes,open,released}.test.ts',
  'test/main/formats/{built,template-boxes}.test.ts',
  'test/shared/tasks/{guarantees-hold,plan*,audit}.test.ts',
  'test/shared/{certificates,device}/**',
  'test/shared/{inexact/rounding*,guarantees/search,formula/generated,sets/scales}.test.ts',
]

export default defineConfig(({ mode }) => ({
  plugins: sourcePlugins(),
  resolve: { alias },
  test: {
    // One more than the cores, since many tests wait for a timer or another process.
    maxWorkers: availableParallelism() + 1,
    testTimeout: 120_000,
    hookTimeout: 120_000,
    projects: [
      {
        extends: true,
        test: {
          name: 'unit',
          include: [ALL],
          exclude: [...mocking, ...(mode === 'quick' ? SLOW : [])],
          isolate: false,
        },
      },
      { extends: true, test: { name: 'isolated', include: mocking } },
    ],
  },
}))
