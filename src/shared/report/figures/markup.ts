/** Text that is already safe to put in an SVG or HTML document. */
export class Markup {
  constructor(readonly source: string) {}
}

/** It keeps its parts, from which a PDF is drawn. */
export class Element extends Markup {
  constructor(
    source: string,
    readonly name: string,
    readonly attributes: Attributes,
    readonly children: Content[],
  ) {
    super(source)
  }
}

export type Content = Markup | string | false | null | undefined | Content[]
export type Attributes = Record<string, string | number | undefined>

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' }

/** XML has no way to write most control characters, so they become spaces. */
const escape = (text: string): string =>
  text
    .toWellFormed()
    .replace(/[&<>"]/g, (character) => ENTITIES[character])
    .replace(/(?![\n\t])[\p{Cc}\uFFFE\uFFFF]/gu, ' ')

function render(content: Content): string {
  if (Array.isArray(content)) return content.map(render).join('')
  return content instanceof Markup ? content.source : escape(content || '')
}

export const twoDecimals = (value: number): string => String(Math.round(value * 100) / 100)

/** One element. Every string in it is escaped, so users' text stays text. */
export function tag(name: string, attributes: Attributes = {}, ...children: Content[]): Element {
  const written = Object.entries(attributes).map(([key, value]) => {
    if (value === undefined) return ''
    return ` ${key}="${typeof value === 'number' ? twoDecimals(value) : escape(value)}"`
  })
  const opening = `<${name}${written.join('')}`
  const source = children.length === 0 ? `${opening}/>` : `${opening}>${render(children)}</${name}>`
  return new Element(source, name, attributes, children)
}
