// Runs the `subgrad` lines of every ```sh block in the manual: page by page, in order, in a folder that holds examples/.
// A block with title="NAME" is first written to that file. ID stands for the latest run, and `# exit 2` for a refusal.
// Each line of a ```text output block must have been printed by a command above it.
import { cpSync, existsSync, readdirSync, readFileSync } from 'node:fs'
import { dirname, join } from 'node:path'
import { describe, expect, it } from 'vitest'
import { examplesFolder } from '@main/paths'
import { Sandbox } from './support/sandbox'

type Step = { file: string; text: string } | { output: string } | { line: string; words: string[]; status: number }

/** As a shell splits and unquotes them. */
const wordsOf = (text: string) =>
  (text.match(/(?:'[^']*'|"[^"]*"|[^\s'"])+/g) ?? []).map((word) => word.replace(/'([^']*)'|"([^"]*)"/g, '$1$2'))

const squeezed = (text: string) => text.trim().replace(/\s+/g, ' ')

function commandsIn(block: string): Step[] {
  const lines = block.replaceAll('\\\n', ' ').split('\n')
  return lines.flatMap((line) => {
    const [, command, comment = ''] = /^(?:npx )?subgrad (?!open)(.*?)(\s+#.*)?$/.exec(line) ?? []
    return command ? { line, words: wordsOf(command), status: Number(/exit (\d+)/.exec(comment)?.[1] ?? 0) } : []
  })
}

function stepsOf(page: string): Step[] {
  const blocks = readFileSync(page, 'utf8')
    .replaceAll('\r\n', '\n')
    .matchAll(/^```(\w*)(?: title="(.+)"|( output))?\n([^]*?)^```/gm)
  return [...blocks].flatMap(([, language, file, isOutput, text]) =>
    file ? { file, text } : isOutput ? { output: text } : language === 'sh' ? commandsIn(text) : [],
  )
}

const pages = ['README.md', ...readdirSync('docs').map((name) => `docs/${name}`)].filter((name) => name.endsWith('.md'))

const proseOf = (page: string) => readFileSync(page, 'utf8').replace(/^ *```[^]*?^ *```/gm, '')

/** As GitHub makes them from headings. */
const anchorsOf = (page: string) =>
  [...proseOf(page).matchAll(/^#+ (.*?)\r?$/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replace(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  )

describe('the manual', () => {
  it.each([...pages, 'CHANGELOG.md'])('has links that lead somewhere in %s', (page) => {
    const links = [...proseOf(page).matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)]
    const broken = links.filter(([, file, anchor]) => {
      const target = file ? join(dirname(page), file) : page
      return !existsSync(target) || (anchor && anchorsOf(target).filter((name) => name === anchor).length !== 1)
    })
    expect(broken.map(([link]) => link)).toEqual([])
  })

  it('lists every page in the README', () => {
    const [, table] = proseOf('README.md').split('## Manual')
    expect(pages.slice(1).filter((page) => !table.includes(`(${page})`))).toEqual([])
  })

  it.each(pages.filter((page) => stepsOf(page).some((step) => 'line' in step)))(
    'has working commands in %s',
    async (page) => {
      const box = new Sandbox()
      cpSync(examplesFolder, box.path('examples'), { recursive: true })
      let printed = ''
      for (const step of stepsOf(page)) {
        if ('output' in step) {
          for (const line of step.output.trim().split('\n')) expect(printed).toContain(squeezed(line))
          continue
        }
        if ('file' in step) {
          box.write(step.file, step.text)
          continue
        }
        const words = step.words.map((word) =>
          word === 'ID' ? box.open().runs.list({ limit: 1, deleted: step.words[0] === 'restore' }).runs[0].id : word,
        )
        const { status, stdout, stderr } = await box.run(...words)
        printed += squeezed(stdout + stderr)
        expect(status, `${step.line}\n${stderr}`).toBe(step.status)
        expect(stderr, step.line).not.toMatch(/fault in Subgrad/i)
      }
    },
  )

  it('names every command and flag that the help does', async () => {
    const box = new Sandbox()
    const manual = pages.map((page) => readFileSync(page, 'utf8')).join()
    const help = await box.text('--help')
    const commands = [...help.slice(help.indexOf('Commands:'), help.indexOf('Try:')).matchAll(/^ {2}(\w+)/gm)].map(
      ([, name]) => name,
    )
    expect(commands).toContain('sweep')
    for (const command of commands.filter((name) => name !== 'help')) {
      const flags = (await box.text(command, '--help')).match(/--(?!version)[a-z-]+/g)!
      for (const word of [`\`${command}`, ...flags]) expect(manual.includes(word), word).toBe(true)
    }
  })
})
