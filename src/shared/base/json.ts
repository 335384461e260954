export const isRecord = (value: unknown): value is Record<string, unknown> =>
  typeof value === 'object' && value !== null && !Array.isArray(value)

const isNonFinite = (value: unknown): value is number => typeof value === 'number' && !Number.isFinite(value)

/**
 * The value with NaN and ±∞ replaced. A replacer of `JSON.stringify` would do the
 * same, but is called for each entry of a long list, which makes it several times as slow.
 */
function withFinite(value: unknown, replace: (number: number) => unknown): unknown {
  if (isNonFinite(value)) return replace(value)
  if (typeof value !== 'object' || value === null) return value
  if (Array.isArray(value)) return value.every(Number.isFinite) ? value : value.map((item) => withFinite(item, replace))
  if ('toJSON' in value) return value
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, withFinite(item, replace)]))
}

/** JSON for the library and the page. NaN and ±∞ are wrapped, so that no text of a user's can be taken for them. */
export function encodeJson(value: unknown): string {
  return JSON.stringify(withFinite(value, (number) => ({ $number: String(number) })))
}

export function decodeJson<T>(text: string): T {
  if (!text.includes('"$number"')) return JSON.parse(text) as T
  return JSON.parse(text, (_, item) => (typeof item?.$number === 'string' ? Number(item.$number) : item)) as T
}

/** JSON for users' scripts. NaN and ±∞ become the strings "NaN", "Infinity" and "-Infinity". */
export function publicJson(value: unknown, indent = 2): string {
  return JSON.stringify(withFinite(value, String), null, indent)
}
