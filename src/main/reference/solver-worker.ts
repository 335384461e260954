import '../runs/node-20'
import { parentPort, workerData } from 'node:worker_threads'
import { loadHighs } from './highs'
import { solveForm } from './solve'
import type { StandardForm } from './standard-form'

const { form, seconds } = workerData as { form: StandardForm; seconds: number }

void loadHighs().then(() => parentPort?.postMessage(solveForm(form, seconds)))
