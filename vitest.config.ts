import { defineConfig } from 'vitest/config'
import { alias, sourcePlugins } from './scripts/vite-shared.ts'

export default defineConfig({
  plugins: sourcePlugins(),
  resolve: { alias },
  test: { include: ['test/**/*.test.ts'], maxWorkers: '100%', testTimeout: 120_000, hookTimeout: 120_000 },
})
