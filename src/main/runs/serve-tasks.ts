import './node-20'
import { parentPort, workerData } from 'node:worker_threads'
import { packError, type FromWorker, type ToWorker } from './messages'
import type { TaskContext } from './task-context'
import { TASKS } from './tasks'
import { lendThreads, type ThreadBudget } from './threads'

lendThreads(workerData as ThreadBudget)

// Standard output is for results alone, whatever a solver may print.
process.stdout.write = process.stderr.write.bind(process.stderr)

const send = (message: FromWorker): void => parentPort!.postMessage(message)

parentPort!.on('message', async ({ name, argument, stop }: ToWorker) => {
  const context: TaskContext<unknown> = {
    report: (progress) => send({ progress }),
    shouldStop: () => Atomics.load(stop, 0) !== 0,
  }
  try {
    send({ result: await TASKS[name](argument as never, context) })
  } catch (error) {
    send({ error: packError(error) })
  }
})
