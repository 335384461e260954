// A run's loop never yields, so its worker waits on shared memory while the main thread gets the answer.
import { MessageChannel, receiveMessageOnPort, type MessagePort } from 'node:worker_threads'
import type { OracleProgram, Point } from '@shared/experiment/result'
import { CallFault } from '@shared/problem/user-oracle/reply'
import type { OracleSource } from '@shared/problem/user-oracle/user-oracle'
import { receive, send, type Lane } from './lane'

const POLL_MILLISECONDS = 50
/** A run that is told to stop has this long for the call under way, and for those of its certificate. */
const GRACE_MILLISECONDS = 1000

/** The user's code, as the main thread has it. */
export interface Responder {
  /** Rejects with an error whose message goes on from "on call 7, …". */
  answer(point: Point): Promise<unknown>
  /** After an answer: a lane that is the worker's until its next request, if that is worth it. */
  lend?(): Lane | undefined
  /** Finishes a call that the worker began on the lane. */
  takeOver?(received: Uint8Array): Promise<unknown>
  postscript?(): Promise<string>
  close?(): Promise<void>
  program?: OracleProgram
}

/** The worker's end. `answers` counts the answers that have been sent. */
export interface OracleLink {
  port: MessagePort
  answers: Int32Array
  program?: OracleProgram
}

/** A point to answer, the bytes read so far of a call to take over, or `null` for the postscript. */
type Request = Point | Uint8Array | null
type Answer = { value: unknown; lane?: Lane } | { fault: string }

async function respond(responder: Responder, request: Request): Promise<Answer> {
  if (!request) return { value: await responder.postscript?.() }
  const value = await (request instanceof Uint8Array ? responder.takeOver?.(request) : responder.answer(request))
  return { value, lane: responder.lend?.() }
}

/** Answers the calls that come through the link for as long as `work` lasts, and then closes the responder. */
export async function serveOracle<T>(responder: Responder, work: (link: OracleLink) => Promise<T>): Promise<T> {
  const { port1: own, port2: port } = new MessageChannel()
  const answers = new Int32Array(new SharedArrayBuffer(4))
  own.on('message', async (request: Request) => {
    try {
      own.postMessage(await respond(responder, request))
    } catch (error) {
      own.postMessage({ fault: (error as Error).message } satisfies Answer)
    }
    Atomics.add(answers, 0, 1)
    Atomics.notify(answers, 0)
  })
  try {
    return await work({ port, answers, program: responder.program })
  } finally {
    own.close()
    await responder.close?.()
  }
}

/** In the worker: calls that return once the main thread has answered. */
export function connectOracle({ port, answers }: OracleLink, shouldStop: () => boolean): OracleSource {
  let deadline = Infinity
  let isAbandoned = false
  let lane: Lane | undefined

  function request(message: Request): Answer {
    lane = undefined
    const before = Atomics.load(answers, 0)
    port.postMessage(message)
    // The notice of the answer before may come late, so only the count is believed.
    while (Atomics.load(answers, 0) === before) {
      if (deadline === Infinity && shouldStop()) deadline = performance.now() + GRACE_MILLISECONDS
      isAbandoned = deadline < Infinity && performance.now() > deadline
      if (isAbandoned) return { fault: 'the run was stopped.' }
      Atomics.wait(answers, 0, before, POLL_MILLISECONDS)
    }
    return receiveMessageOnPort(port)!.message as Answer
  }

  return {
    ask(point) {
      const received = lane && send(lane, point) ? receive(lane) : undefined
      if (received && !(received instanceof Uint8Array)) return received.value
      const answer = request(received ?? point)
      if ('fault' in answer) throw new CallFault(answer.fault)
      lane = answer.lane
      return answer.value
    },
    postscript() {
      const answer = isAbandoned ? undefined : request(null)
      return answer && 'value' in answer ? String(answer.value ?? '') : ''
    },
  }
}
