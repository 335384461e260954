// Loaded only when a PDF is asked for: with its font it is larger than all the other figure code.
import fontUrl from 'dejavu-fonts-ttf/ttf/DejaVuSansCondensed.ttf?inline'
import PDFDocument from 'pdfkit'
import { toBytes } from 'pdfkit/output'
import { fullTitle, type Adjustments, type Figure } from './figure'
import { Element, type Attributes, type Content } from './markup'
import { COLUMN, figureElement } from './svg'

/** 3.5 inches, or 89 mm: the usual column of a journal. */
const COLUMN_POINTS = 252
const ANCHOR_SHARE = { start: 0, middle: 0.5, end: 1 }
const TEXT_PLACE = /translate\((\S+) (\S+)\)(?: rotate\((\S+)\))?/

type Numbers = Record<string, number>

const elementsIn = (content: Content): (Element | string)[] =>
  Array.isArray(content)
    ? content.flatMap(elementsIn)
    : content instanceof Element || typeof content === 'string'
      ? [content]
      : []

const numbersIn = (list: Attributes[string]): number[] => String(list).split(/[ ,]/).map(Number)

/** Draws the elements that `figureElement` writes, so that a PDF and an SVG file come from one drawing. */
class Painter {
  /** All the text so far. */
  written = ''
  private readonly definitions = new Map<string, Element>()

  constructor(
    private readonly page: PDFKit.PDFDocument,
    private readonly ink: string,
  ) {}

  draw(content: Content): void {
    for (const element of elementsIn(content)) {
      if (typeof element === 'string' || element.name === 'title') continue
      if (element.attributes.id) this.definitions.set(`url(#${element.attributes.id})`, element)
      else if (element.name === 'g') this.group(element)
      else if (element.name === 'text') this.text(element)
      else this.shape(element)
    }
  }

  private group({ attributes, children }: Element): void {
    this.page.save()
    this.trace(this.definitions.get(String(attributes['clip-path']))!.children[0] as Element)
    this.page.clip()
    this.draw(children)
    this.page.restore()
  }

  private trace({ name, attributes }: Element): void {
    const { page } = this
    const { x = 0, y = 0, width, height, cx, cy, r, x1, y1, x2, y2 } = attributes as Numbers
    if (name === 'rect') page.rect(x, y, width, height)
    else if (name === 'circle') page.circle(cx, cy, r)
    else if (name === 'line') page.moveTo(x1, y1).lineTo(x2, y2)
    else {
      const points = numbersIn(attributes.points)
      for (let k = 0; k + 1 < points.length; k += 2) page[k === 0 ? 'moveTo' : 'lineTo'](points[k], points[k + 1])
      if (name === 'polygon') page.closePath()
    }
  }

  private shape(element: Element): void {
    const { page } = this
    const { fill = 'none', stroke, 'stroke-dasharray': dash } = element.attributes
    const {
      'fill-opacity': fillOpacity,
      'stroke-opacity': opacity,
      'stroke-width': width = 1,
    } = element.attributes as Numbers
    page.save()
    if (fill !== 'none') page.fillColor(this.paint(String(fill), element.attributes as Numbers), fillOpacity)
    if (stroke) page.strokeColor(String(stroke), opacity).lineWidth(width).lineJoin('round')
    if (dash) page.dash(numbersIn(dash) as unknown as number, {})
    this.trace(element)
    page[fill === 'none' ? 'stroke' : stroke ? 'fillAndStroke' : 'fill']()
    page.restore()
  }

  /** PDFKit reads colours in hexadecimal, and not as the rgb(…) that a heat map interpolates. */
  private paint(fill: string, { x, y, width }: Numbers): PDFKit.Mixins.ColorValue {
    if (fill.startsWith('rgb')) return fill.match(/\d+/g)!.map(Number) as [number, number, number]
    const stops = this.definitions.get(fill)?.children
    if (!stops) return fill
    const gradient = this.page.linearGradient(x, y, x + width, y)
    for (const { attributes } of elementsIn(stops) as Element[])
      gradient.stop(Number(attributes.offset), String(attributes['stop-color']))
    return gradient
  }

  private text({ attributes, children }: Element): void {
    const { page } = this
    const { transform, fill = this.ink, 'text-anchor': anchor = 'start' } = attributes
    const runs = elementsIn(children).map((run) => {
      const { dy = 0, 'font-size': size = attributes['font-size'] } = typeof run === 'string' ? {} : run.attributes
      const text = (typeof run === 'string' ? run : String(run.children[0])).replace(/\p{Cc}/gu, ' ')
      return { text, dy: Number(dy), size: Number(size), width: page.fontSize(Number(size)).widthOfString(text) }
    })
    const [, left = attributes.x, base = attributes.y, angle = 0] = TEXT_PLACE.exec(String(transform)) ?? []
    page.save().translate(Number(left), Number(base)).rotate(Number(angle)).fillColor(String(fill))
    let x = -ANCHOR_SHARE[anchor as 'start'] * runs.reduce((sum, { width }) => sum + width, 0)
    let y = 0
    for (const { text, dy, size, width } of runs) {
      page.fontSize(size).text(text, x, (y += dy), { lineBreak: false, baseline: 'alphabetic' })
      x += width
      this.written += text
    }
    page.restore()
  }
}

export interface Pdf {
  bytes: Uint8Array<ArrayBuffer>
  /** Given if some of the text could not be set. */
  warning?: string
}

/** The figure as a vector PDF of one journal column's width, with its font embedded. */
export async function figureToPdf(figure: Figure, adjustments: Adjustments = {}): Promise<Pdf> {
  const { attributes, children } = figureElement(figure, adjustments, 'figure', COLUMN)
  const scale = COLUMN_POINTS / Number(attributes.width)
  const font = Uint8Array.from(atob(fontUrl.split(',')[1]), (character) => character.charCodeAt(0))
  const page = new PDFDocument({
    size: [COLUMN_POINTS, scale * Number(attributes.height)],
    margin: 0,
    font: font as unknown as string,
    pdfVersion: '1.4',
    info: { Title: fullTitle(figure), Creator: 'Subgrad' },
  })
  const bytes = toBytes(page)
  const painter = new Painter(page.scale(scale), String(attributes.fill))
  painter.draw(children)
  const { font: face } = (page as unknown as { _font: { font: { hasGlyphForCodePoint(code: number): boolean } } })._font
  const missing = [...new Set(painter.written)].filter((each) => !face.hasGlyphForCodePoint(each.codePointAt(0)!))
  page.end()
  const warning = `The PDF's font lacks ${missing.slice(0, 8).join(' ')}, so boxes stand in. An SVG file keeps any text.`
  return { bytes: await bytes, ...(missing.length > 0 && { warning }) }
}
