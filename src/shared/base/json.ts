const isNonFinite = (value: unknown): value is number => typeof value === 'number' && !Number.isFinite(value)

/** JSON for the library and the page. NaN and ±∞ are wrapped, so that no text of a user's can be taken for them. */
export function encodeJson(value: unknown): string {
  return JSON.stringify(value, (_, item: unknown) => (isNonFinite(item) ? { $number: String(item) } : item))
}

export function decodeJson<T>(text: string): T {
  if (!text.includes('"$number"')) return JSON.parse(text) as T
  return JSON.parse(text, (_, item) => (typeof item?.$number === 'string' ? Number(item.$number) : item)) as T
}

/** JSON for users' scripts. NaN and ±∞ become the strings "NaN", "Infinity" and "-Infinity". */
export function publicJson(value: unknown, indent = 2): string {
  return JSON.stringify(value, (_, item: unknown) => (isNonFinite(item) ? String(item) : item), indent)
}
