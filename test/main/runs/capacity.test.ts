import { expect, it } from 'vitest'
import { divideWorkers, mostWorkers } from '@main/runs/capacity'

it("keeps the workers' WebAssembly memories within Electron's 124, however many cores there are", () => {
  const electron = mostWorkers({ env: {}, versions: { ...process.versions, electron: '45.0.0' } })
  const { questions, runs } = divideWorkers(192, electron)
  expect(3 * (questions + runs)).toBeLessThanOrEqual(124)
  expect(divideWorkers(8, electron)).toEqual({ questions: 3, runs: 8 })
  expect(divideWorkers(192, mostWorkers({ env: {}, versions: process.versions }))).toEqual({ questions: 3, runs: 192 })
  expect(divideWorkers(192, mostWorkers({ env: { SUBGRAD_WORKERS: '2' }, versions: process.versions }))).toEqual({
    questions: 1,
    runs: 1,
  })
})
