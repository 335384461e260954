export const tagsColumn = (tags: string[]): string =>
  JSON.stringify([...new Set(tags.map((tag) => tag.trim()).filter(Boolean))])

/** Adds and removes tags, and leaves the column's others alone. */
export const retagged = (column: string, add: string[], remove: string[] = []): string =>
  tagsColumn([...(JSON.parse(column) as string[]).filter((tag) => !remove.includes(tag)), ...add])
