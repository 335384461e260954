import type { ColorBar } from './heat-map'
import type { Layout, LegendEntry } from './layout'
import type { Position } from './marks'
import { tag, type Content } from './markup'
import { CANVAS } from './palette'
import { SWATCH_WIDTH, svgSwatch } from './svg-marks'
import { svgText, textWidth, wrap } from './svg-text'
import { shorten } from './ticks'

const ROW_HEIGHT = 18
const NOTE_HEIGHT = 14
const BAR_WIDTH = 160

/** What stands under the plot, and where it ends. */
interface Block {
  content: Content
  bottom: number
}

function legend(entries: LegendEntry[], corner: Position, width: number): Block {
  let { x, y } = corner
  const content = entries.map((entry) => {
    const lines = wrap(shorten(entry.label, 160), 12, width - SWATCH_WIDTH - 6)
    const needed = lines.length > 1 ? width : SWATCH_WIDTH + 6 + textWidth(lines[0], 12)
    if (x > corner.x && x + needed > corner.x + width) [x, y] = [corner.x, y + ROW_HEIGHT]
    const label = lines.map((line, k) => svgText(line, 12, { x: x + SWATCH_WIDTH + 6, y: y + 12 + NOTE_HEIGHT * k }))
    const drawn = [svgSwatch(entry, { x, y: y + 8 }), label]
    y += NOTE_HEIGHT * (lines.length - 1)
    // A viewer without Helvetica may take a font that is a tenth wider.
    x += 1.08 * needed + 10
    return drawn
  })
  return { content, bottom: y + (entries.length > 0 ? ROW_HEIGHT : 0) }
}

function colorBar({ label, stops, from, to }: ColorBar, { x, y }: Position, id: string): Block {
  const gradient = stops.map((color, index) => tag('stop', { offset: index / (stops.length - 1), 'stop-color': color }))
  const left = x + textWidth(from, 12) + 6
  const content = [
    tag('linearGradient', { id }, gradient),
    svgText(label, 12, { x, y: y + 12 }),
    svgText(from, 12, { x: left - 6, y: y + ROW_HEIGHT + 12, 'text-anchor': 'end' }),
    tag('rect', { x: left, y: y + ROW_HEIGHT + 3, width: BAR_WIDTH, height: 10, fill: `url(#${id})` }),
    svgText(to, 12, { x: left + BAR_WIDTH + 6, y: y + ROW_HEIGHT + 12 }),
  ]
  return { content, bottom: y + 2 * ROW_HEIGHT }
}

/** The legend or colour bar, then the notes. */
export function svgKey(layout: Layout, corner: Position, width: number, id: string): Block {
  const entries = layout.legend.filter((entry) => entry.shown)
  const key = layout.colorBar ? colorBar(layout.colorBar, corner, `${id}-ramp`) : legend(entries, corner, width)
  const lines = layout.notes.flatMap((note) => wrap(note, 11, width))
  const notes = lines.map((line, index) =>
    svgText(line, 11, { x: corner.x, y: key.bottom + NOTE_HEIGHT * (index + 1), fill: CANVAS.light.quiet }),
  )
  return { content: [key.content, notes], bottom: key.bottom + NOTE_HEIGHT * lines.length }
}
