/** The built-in number format [h]:mm:ss. */
const ELAPSED_HOURS = '46'
const ELAPSED = /\[(h+|m+|s+)\]/i

const attribute = (tag: string, name: string): string =>
  new RegExp(String.raw`\s${name}\s*=\s*(?:"([^"]*)"|'([^']*)')`).exec(tag)?.slice(1).join('') ?? ''

/**
 * A workbook's styles, with the general number format in place of each format of elapsed time, such as [h]:mm.
 * The reader would take those cells for dates.
 */
export function withPlainDurations(styles: string): string {
  const formats = styles.match(/<(?:\w+:)?numFmt\s[^<]*/g) ?? []
  const elapsed = formats.filter((tag) => ELAPSED.test(attribute(tag, 'formatCode')))
  const ids = new Set([ELAPSED_HOURS, ...elapsed.map((tag) => attribute(tag, 'numFmtId'))])
  return styles.replace(/(<(?:\w+:)?xf\s(?:[^<>]*?\s)?numFmtId\s*=\s*["'])(\d+)/g, (whole, start, id) =>
    ids.has(id) ? `${start}0` : whole,
  )
}
