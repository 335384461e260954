/** The library cuts a name off here. */
export const LONGEST_NAME = 200

const FIELD = String.raw`(?:problem|method|errors|constants)\.[^\s=]+=`
/** A name that was cut off lacks its closing bracket. */
const POINT = new RegExp(String.raw` \((${FIELD}.*?)\)?$`, 's')
const BETWEEN_FIELDS = new RegExp(String.raw`(?:, |\) \()(?=${FIELD})`)

const valueText = (value: unknown): string => (typeof value === 'string' ? value : JSON.stringify(value)).slice(0, 40)

/** "errors.projection=0.01, errors.seed=2". */
export const pointText = (point: Record<string, unknown>): string =>
  Object.entries(point)
    .map(([field, value]) => `${field}=${valueText(value)}`)
    .join(', ')

/** The name of one run of a sweep. A long base gives way to the values, which tell the runs apart. */
export function pointName(base: string, point: Record<string, unknown>): string {
  const values = ` (${pointText(point)})`
  return base.slice(0, Math.max(LONGEST_NAME / 4, LONGEST_NAME - values.length)) + values
}

/** Undoes `pointName`, leaving the values as text. Any other name has an empty point. */
export function splitPointName(name: string): { base: string; point: Record<string, string> } {
  const match = POINT.exec(name)
  if (!match) return { base: name, point: {} }
  const pairs = match[1].split(BETWEEN_FIELDS).map((pair) => pair.split(/=(.*)/s, 2))
  return { base: name.slice(0, match.index), point: Object.fromEntries(pairs) }
}
