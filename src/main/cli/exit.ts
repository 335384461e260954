import { constants } from 'node:os'

export const EXIT = { done: 0, failed: 1, refused: 2 } as const

/** Ctrl-C; a scheduler's time limit; a closed terminal. Node offers each on every system. */
export const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const
/** Under a launcher, one press arrives twice: from the terminal, and passed on. */
const SAME_PRESS_MILLISECONDS = 1000

let interrupt: { status: number; time: number } | undefined
let stopGently: (() => void) | undefined

/** 130 after Ctrl-C, and likewise 128 + the number of another signal. */
export const interruptStatus = (): number | undefined => interrupt?.status

function onSignal(signal: (typeof SIGNALS)[number]): void {
  if (interrupt && Date.now() - interrupt.time < SAME_PRESS_MILLISECONDS) return
  const isFirst = !interrupt
  interrupt = { status: 128 + constants.signals[signal], time: Date.now() }
  if (isFirst && stopGently) stopGently()
  else process.exit(interrupt.status)
}

export function listenForInterrupts(): void {
  for (const signal of SIGNALS) process.on(signal, onSignal)
}

/** From now on the first interrupt calls `stop`, so that work can be saved, and only a second one exits at once. */
export function stopOnInterrupt(stop: () => void): void {
  stopGently = stop
}
