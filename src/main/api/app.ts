import { Hono, type Context } from 'hono'
import type { z } from 'zod'
import type { Calls } from '@shared/api/calls'
import type { ApiError, Upload } from '@shared/api/contract'
import { parseWith } from '@shared/experiment/schema-issues'
import { decodeJson, encodeJson } from '@shared/base/json'
import { Refusal } from '@shared/base/refusal'
import { describeError } from '../failure'
import type { Library } from '../library/library'
import { pageFolder } from '../paths'
import { BYTE_ORDER_MARK, EXPORT_FORMS, exportRun, historyCsv } from '../services/exports'
import { exportLibrary } from '../services/transfer'
import type { Workbench } from '../services/workbench'
import { ARGUMENTS, SELECTION } from './arguments'
import { createCalls } from './calls'
import { CONTENT_POLICY, servePage } from './page'
import { eventStream, sendOnce } from './streams'

export type Handler = (request: Request) => Response | Promise<Response>

const JSON_TYPE = { 'Content-Type': 'application/json' }
const CSV_TYPE = { 'Content-Type': 'text/csv; charset=utf-8' }

const HEADERS = {
  'Content-Security-Policy': CONTENT_POLICY,
  'X-Content-Type-Options': 'nosniff',
  // Over HTTP the address holds the launch token.
  'Referrer-Policy': 'same-origin',
}

function errorResponse(error: Error, context: Context): Response {
  if (error instanceof Refusal) {
    const { message, reason, place } = error
    return context.json({ message, reason, place } satisfies ApiError, 422)
  }
  return context.json({ message: describeError(error) } satisfies ApiError, 500)
}

async function argumentOf<T>(name: string, schema: z.ZodType<T>, context: Context): Promise<T> {
  const text = await context.req.text()
  try {
    return parseWith(schema, decodeJson(text), [name])
  } catch (error) {
    throw error instanceof SyntaxError ? new Refusal(`The argument of ${name} is not JSON.`) : error
  }
}

/** The whole app: the API and the built page. It trusts its caller; `browser.ts` guards the way in over HTTP. */
export function createHandler(workbench: Workbench, page = pageFolder): Handler {
  const { questionPool, blobs } = workbench
  const calls = createCalls(workbench)
  const app = new Hono()
  const libraryOf = (context: Context): Library => workbench.libraries.named(context.req.query('library'))

  app.use(async (context, next) => {
    await next()
    for (const [name, value] of Object.entries(HEADERS)) context.header(name, value)
    if (!context.res.headers.has('Cache-Control')) context.header('Cache-Control', 'no-store')
  })

  app.post('/api/call/:name', async (context) => {
    const name = context.req.param('name') as keyof Calls
    if (!Object.hasOwn(calls, name)) return context.notFound()
    const argument = await argumentOf(name, ARGUMENTS[name] as z.ZodType, context)
    const result = await calls[name](argument as never, libraryOf(context))
    return context.body(encodeJson(result ?? null), 200, JSON_TYPE)
  })

  app.post('/api/upload', async (context) => {
    const name = context.req.query('name') || 'upload'
    const hash = await blobs.put(name, (context.req.raw.body ?? []) as AsyncIterable<Uint8Array>)
    const kind = await questionPool.run('kindOf', await blobs.fileOf({ name, hash }))
    return context.json({ name, hash, kind } satisfies Upload)
  })

  app.get('/api/events', (context) => eventStream(workbench.events, libraryOf(context)))

  async function sendLibrary(context: Context, ids?: string[]): Promise<Response> {
    const path = await blobs.newPath()
    await exportLibrary(libraryOf(context), path, ids)
    return sendOnce(path, 'application/vnd.sqlite3')
  }

  app.get('/api/export/library', (context) => sendLibrary(context))

  app.post('/api/export/runs/:form{csv|library}', async (context) => {
    const { ids } = await argumentOf('export', SELECTION, context)
    if (context.req.param('form') === 'library') return sendLibrary(context, ids)
    const runs = ids.map((id) => libraryOf(context).runs.summary(id))
    return context.body(BYTE_ORDER_MARK + historyCsv(runs), 200, CSV_TYPE)
  })

  app.get('/api/export/run/:id/:form', async (context) => {
    const form = EXPORT_FORMS.find((each) => each === context.req.param('form'))
    if (!form) return context.notFound()
    const detail = libraryOf(context).runs.detail(context.req.param('id'))
    const separator = context.req.query('tabs') === undefined ? ',' : '\t'
    const text = await exportRun(detail, form, questionPool, blobs, separator)
    return context.body(text, 200, form === 'experiment' || form === 'json' ? JSON_TYPE : CSV_TYPE)
  })

  app.get('*', servePage(page))
  app.notFound((context) => context.json({ message: 'There is nothing at this address.' } satisfies ApiError, 404))
  app.onError((error, context) =>
    workbench.isClosing
      ? context.json({ message: 'Subgrad is closing.' } satisfies ApiError, 503)
      : errorResponse(error, context),
  )
  return (request) => app.fetch(request)
}
