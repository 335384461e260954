import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { FUNCTION_HELP } from '@shared/formula/functions'

// `npx vitest run manual --update` rewrites the table from the code.
test('the manual lists every function as the code describes it', async () => {
  const page = new URL('../../../docs/problems.md', import.meta.url)
  const rows = FUNCTION_HELP.map(({ signature, summary }) => `| \`${signature}\` | ${summary} |`)
  const table = ['<!-- prettier-ignore -->', '| Function | Means |', '| --- | --- |', ...rows].join('\n')
  const current = readFileSync(page, 'utf8').replace(/(?<=## Functions\n\n)[^]*?(?=\n\n)/, () => table)
  expect(current).toContain(table)
  await expect(current).toMatchFileSnapshot('../../../docs/problems.md')
})
